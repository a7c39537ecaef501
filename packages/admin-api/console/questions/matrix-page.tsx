import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { requestJson } from '../api/http.js';
import type { AccessRequest, Model } from '../api/types.js';
import { Fault, parseObject } from '../json.js';
import { href, hrefIn } from '../shell/route.js';
import { documentCount, policyPlace } from '../shell/workspace.js';
import { Notice, Pending } from '../ui/failure.js';
import { sentenceOf } from '../ui/field.js';
import { Empty, Page } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import { Answer, explain } from './explanation.js';
import { defaultAxes, type Axes } from './matrix-defaults.js';
import { MatrixForm, sizeFault } from './matrix-form.js';
import { MatrixTable } from './matrix-table.js';

interface Matrix {
  readonly axes: Axes;
  /** Row by row. */
  readonly cells: readonly { readonly request: AccessRequest; readonly allowed: boolean }[];
  readonly fault?: Fault;
}

/** Rows or columns that the link does not give come from the documents. */
async function axesOf(model: Model, params: URLSearchParams, signal: AbortSignal): Promise<Axes> {
  const subjects = params.getAll('subject');
  const actions = params.getAll('action');
  const columns = params.getAll('resource').map((resource, i) => ({ resource, action: actions[i] ?? '' }));
  const context = params.get('context') ?? undefined;
  if (subjects.length > 0 && columns.length > 0) return { subjects, columns, context };
  const defaults = await defaultAxes(model, signal);
  return {
    ...defaults,
    ...(subjects.length > 0 && { subjects }),
    ...(columns.length > 0 && { columns }),
    context: context ?? defaults.context,
  };
}

async function loadMatrix(model: Model, params: URLSearchParams, signal: AbortSignal): Promise<Matrix> {
  const axes = await axesOf(model, params, signal);
  const context = sizeFault(axes) ?? parseObject(axes.context ?? '', 'context');
  if (context instanceof Fault) return { axes, cells: [], fault: context };
  const requests = axes.subjects.flatMap((subject) => axes.columns.map((c) => ({ subject, ...c, context })));
  const { results } = await requestJson<{ results: { allowed: boolean }[] }>(
    'POST',
    `${model.path}/allowed/batch`,
    { body: { requests }, signal },
  );
  return { axes, cells: requests.map((request, i) => ({ request, allowed: results[i]?.allowed === true })) };
}

export function MatrixPage({ model, params }: { model: Model; params: URLSearchParams }): VNode {
  const load = useLoad((signal) => loadMatrix(model, params, signal), [params]);
  const [isEditing, setEditing] = useState(false);
  const [chosen, setChosen] = useState<AccessRequest>();
  const matrix = load.value;
  const context = matrix?.axes.context ?? params.get('context') ?? '';
  const selected = matrix?.cells.findIndex(({ request }) => request === chosen) ?? -1;
  const edit = (
    <button class="button" aria-expanded={isEditing} onClick={() => setEditing(!isEditing)}>
      Change rows, columns or context
    </button>
  );
  return (
    <Page
      title="Access matrix"
      lead={`Who may do what in the ${model.name} model. Choose a cell to see why.`}
      actions={edit}
    >
      {isEditing && (
        <MatrixForm
          key={matrix}
          model={model}
          axes={matrix?.axes ?? load.latest?.axes ?? { subjects: [], columns: [] }}
          context={context}
          onDone={() => setEditing(false)}
        />
      )}
      {!matrix && <Pending load={load} />}
      {matrix?.fault && (
        <Notice tone="bad" title="This matrix cannot be shown">
          <p>{sentenceOf(matrix.fault)}</p>
        </Notice>
      )}
      {matrix?.cells.length === 0 && !matrix.fault && <NoCells model={model} axes={matrix.axes} />}
      {matrix && matrix.cells.length > 0 && (
        <div class="field">
          <MatrixTable
            axes={matrix.axes}
            answers={matrix.cells.map(({ allowed }) => allowed)}
            selected={selected}
            onSelect={(index) => setChosen(matrix.cells[index]?.request)}
          />
          <p class="hint">
            {matrix.axes.isSample && 'The documents name more subjects or permissions than this sample. '}
            Asked with {context === '' ? 'an empty context' : <code>{context}</code>}. Conditions may decide
            otherwise in the app.
          </p>
        </div>
      )}
      <div aria-live="polite">
        {chosen && selected >= 0 && <CellAnswer model={model} request={chosen} context={context} />}
      </div>
    </Page>
  );
}

function NoCells({ model, axes }: { model: Model; axes: Axes }): VNode {
  const place = policyPlace(model);
  if (documentCount(model) > 0 || !place) {
    return (
      <Empty icon="grid" title={`No ${axes.subjects.length === 0 ? 'subjects' : 'permissions'} to show`}>
        <p>The documents name none outright. Add some of your own with “Change rows, columns or context”.</p>
      </Empty>
    );
  }
  return (
    <Empty icon="grid" title={`Nothing in ${model.name} yet`}>
      <p>Until something allows it, every request is denied.</p>
      <div class="actions">
        <a class="button primary" href={hrefIn(place, 'new')}>
          Create the first {place.collection.noun}
        </a>
        <a class="button" href={href('transfer')}>
          Import a file
        </a>
      </div>
    </Empty>
  );
}

function CellAnswer(props: { model: Model; request: AccessRequest; context: string }): VNode {
  const { model, request, context } = props;
  const load = useLoad((signal) => explain(model, request, signal), [request]);

  const open = (
    <a class="button" href={href('try', { model: model.name, ...request, tuples: undefined, context })}>
      Vary this request
    </a>
  );
  return load.value ? (
    <Answer model={model} request={request} explanation={load.value} actions={open} />
  ) : (
    <Pending load={load} />
  );
}
