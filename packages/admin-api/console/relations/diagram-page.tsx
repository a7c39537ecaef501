import type { ComponentChildren, VNode } from 'preact';
import type { Place } from '../api/documents.js';
import { hrefIn } from '../shell/route.js';
import { Pending } from '../ui/failure.js';
import { Empty, Page } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import {
  assignablesOf,
  expressionText,
  readSchema,
  type DescribedSchema,
  type ObjectType,
} from './schema.js';

const LANE_WIDTH = 18;
/** The space between two boxes, which a lane must bridge. */
const BOX_GAP = 12;
const MOST_LANES = 40;
const COLOURS = 5;

/** A vertical line beside the boxes, which joins the relations that take a type to that type. `top` and `bottom` are rows. */
interface Lane {
  readonly type: string;
  readonly top: number;
  readonly bottom: number;
}

/** The heading of a type, or one of its relations. */
interface Row {
  readonly type: ObjectType;
  readonly relation?: ObjectType['relations'][number];
  /** The types whose lanes it is joined to. */
  readonly joins: readonly string[];
}

function rowsOf({ types }: DescribedSchema): Row[] {
  return types.flatMap((type) => [
    { type, joins: [type.name] },
    ...type.relations.map((relation) => ({
      type,
      relation,
      joins: assignablesOf(relation.expression).map((one) => one.type),
    })),
  ]);
}

/** The shortest come first, nearest to the boxes, so that few lines cross. */
function lanesOf(rows: readonly Row[]): Lane[] {
  const lanes = new Map<string, Lane>();
  for (const [row, { joins }] of rows.entries()) {
    for (const type of joins) lanes.set(type, { type, top: lanes.get(type)?.top ?? row, bottom: row });
  }
  const length = ({ top, bottom }: Lane): number => bottom - top;
  return [...lanes.values()].filter((lane) => length(lane) > 0).sort((a, b) => length(a) - length(b));
}

/** `files` is the collection of schema files. */
export function DiagramPage({ files }: { files: Place }): VNode {
  const load = useLoad((signal) => readSchema(files.model, signal), []);
  const schema = load.value;
  return (
    <Page
      title="Schema diagram"
      lead="Each box is a type. An arrow leads from a relation to each type that its tuples may name."
    >
      {!schema && <Pending load={load} />}
      {schema?.types.length === 0 && (
        <Empty icon="path" title="No types yet">
          <p>A schema says which types of objects there are, and how they relate.</p>
          <a class="button primary" href={hrefIn(files, 'new')}>
            Write a schema
          </a>
        </Empty>
      )}
      {schema && schema.types.length > 0 && <Diagram schema={schema} files={files} />}
      {schema && schema.conditions.length > 0 && (
        <section class="card stack" aria-label="Conditions">
          <h2>Conditions</h2>
          {schema.conditions.map(({ name, parameters, expression }) => (
            <div key={name}>
              <p>
                <code>
                  <strong>{name}</strong>(
                  {Object.entries(parameters)
                    .map((pair) => pair.join(': '))
                    .join(', ')}
                  )
                </code>
              </p>
              <code class="muted">{expression.trim()}</code>
            </div>
          ))}
        </section>
      )}
    </Page>
  );
}

function Diagram({ schema, files }: { schema: DescribedSchema; files: Place }): VNode {
  const rows = rowsOf(schema);
  const all = lanesOf(rows);
  const lanes = all.length > MOST_LANES ? [] : all;
  const contentOf = ({ type, relation }: Row): ComponentChildren =>
    relation ? (
      <p class="relation">
        <code>
          <strong>{relation.name}:</strong>
        </code>{' '}
        <code class="muted">{expressionText(relation.expression)}</code>
      </p>
    ) : (
      <div class="type">
        <h2>{type.name}</h2>
        <a href={hrefIn(files, 'edit', { id: type.file })}>{type.file}</a>
      </div>
    );
  return (
    <section class="card diagram" aria-label="Types">
      {all.length > MOST_LANES && (
        <p class="hint">Arrows to more than {MOST_LANES} types could not be followed, so none are drawn.</p>
      )}
      {rows.map((row, index) => (
        <div key={index} class={rows[index + 1]?.relation ? 'diagram-row' : 'diagram-row last'}>
          {contentOf(row)}
          <Lines row={row} index={index} lanes={lanes} />
        </div>
      ))}
    </section>
  );
}

/** Each row draws its own piece of the lines, in percent of its height, so that its text may wrap. */
function Lines({ row, index, lanes }: { row: Row; index: number; lanes: readonly Lane[] }): VNode {
  const pieces = lanes.map(({ type, top, bottom }, i) => {
    if (index < top || index > bottom) return null;
    const x = (i + 1.5) * LANE_WIDTH;
    const isJoined = row.joins.includes(type);
    return (
      <g key={type} class={`lane-${i % COLOURS}`}>
        <line x1={x} x2={x} y1={index === top ? '50%' : 0} y2={index === bottom ? '50%' : '100%'} />
        {index < bottom && <line x1={x} x2={x} y1="50%" y2="100%" transform={`translate(0 ${BOX_GAP})`} />}
        {isJoined && <line x1={0} x2={x} y1="50%" y2="50%" />}
        {isJoined && row.relation && <circle cx={x} cy="50%" r={3} />}
        {isJoined && !row.relation && (
          <svg y="50%">
            <path d="M1 0l8-4v8z" />
          </svg>
        )}
      </g>
    );
  });
  return (
    <div class="lines" style={{ width: `${(lanes.length + 1) * LANE_WIDTH}px` }}>
      <svg aria-hidden="true">{pieces.toReversed()}</svg>
    </div>
  );
}
