import type { VNode } from 'preact';
import type { Place } from '../api/documents.js';
import type { StoredDocument } from '../api/types.js';
import { isObject, listOf, textsOf, type Json } from '../json.js';
import { hrefIn } from '../shell/route.js';
import { Chips } from '../ui/chips.js';
import { Name } from '../ui/name.js';
import { capitalized, counted, labelOf } from '../words.js';

const MOST_CHIPS = 4;
/** These are shown in the first column, or say too little for one of their own. */
const WITHOUT_COLUMN = ['id', 'description', 'meta', 'metadata', 'apiVersion'];

interface TableProps {
  readonly place: Place;
  readonly documents: readonly StoredDocument[];
  readonly isStale: boolean;
}

export function DocumentTable({ place, documents, isStale }: TableProps): VNode {
  const fields = Object.keys(place.collection.schema.properties ?? {}).filter(
    (field) => !WITHOUT_COLUMN.includes(field) && documents.some((row) => listOf(row[field]).length > 0),
  );
  return (
    <div class="card flush" aria-busy={isStale}>
      <table class="documents">
        <thead>
          <tr>
            <th scope="col">{capitalized(place.collection.noun)}</th>
            {fields.map((field) => (
              <th key={field} scope="col">
                {labelOf(field)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {documents.map((row) => (
            <tr key={row.id}>
              <th scope="row">
                <a class="stored" href={hrefIn(place, 'edit', { id: row.id })}>
                  {/* A long id wraps between its parts. */}
                  {row.id
                    .split(/(?=[#@])/)
                    .flatMap((part, i) => [i > 0 && <wbr key={`at ${i}`} />, <Name key={i} text={part} />])}
                </a>
                {row.description && <p class="hint clamped">{textsOf(row.description)}</p>}
              </th>
              {fields.map((field) => (
                <td key={field} data-label={labelOf(field)}>
                  <Cell field={field} value={row[field]} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Cell({ field, value }: { field: string; value: Json | undefined }): VNode | null {
  if (field === 'effect' && typeof value === 'string')
    return <span class={`badge ${value === 'allow' ? 'good' : 'bad'}`}>{value}</span>;
  if (field === 'text' && typeof value === 'string')
    return <>{counted(value.trimEnd().split('\n').length, 'line')}</>;
  if (field === 'expiresAt' && typeof value === 'string' && Date.parse(value) <= Date.now())
    return (
      <span class="badge warn" title={value}>
        expired
      </span>
    );
  const items = field === 'conditions' && isObject(value) ? Object.keys(value) : partsOf(value);
  return items.length === 0 ? null : <Chips items={items} most={MOST_CHIPS} />;
}

/** An AWS policy is listed by its statements, and any object by the texts in it. */
function partsOf(value: Json | undefined): readonly Json[] {
  const textsIn = (part: Json | undefined): string[] =>
    isObject(part) ? Object.values(part).flatMap(textsIn) : textsOf(part).filter((text) => text !== '');
  return listOf(isObject(value) ? (value.Statement ?? value) : value).map((item) => {
    if (!isObject(item)) return item;
    return textsIn(item.name === undefined ? item : [item.kind ?? '', item.name]).join(' ');
  });
}
