import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readVerdicts } from '../access/access.js';
import { hasPatterns, typeOfRow } from '../access/patterns.js';
import { PlanDialog, type Wish } from '../access/plan-dialog.js';
import type { AccessRequest, Caller, Model } from '../api/types.js';
import { Fault, isSame, parseObject } from '../json.js';
import { href, hrefIn } from '../shell/route.js';
import { documentCount, policyPlace, useWorkspace } from '../shell/workspace.js';
import { Notice, Pending } from '../ui/failure.js';
import { sentenceOf } from '../ui/field.js';
import { Empty, Page } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import { CellAnswer, type Cell } from './cell-answer.js';
import { defaultAxes, type Axes } from './matrix-defaults.js';
import { MatrixForm, sizeFault } from './matrix-form.js';
import { MatrixTable } from './matrix-table.js';
import { OtherRows } from './other-rows.js';

interface Matrix {
  readonly axes: Axes;
  /** Row by row. */
  readonly cells: readonly Cell[];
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

async function loadMatrix(
  model: Model,
  caller: Caller,
  params: URLSearchParams,
  signal: AbortSignal,
): Promise<Matrix> {
  const axes = await axesOf(model, params, signal);
  const context = sizeFault(axes) ?? parseObject(axes.context ?? '', 'context');
  if (context instanceof Fault) return { axes, cells: [], fault: context };
  const requests = axes.subjects.flatMap((subject) =>
    axes.columns.map((column) => ({
      subject,
      ...column,
      context,
      roles: subject === caller.subject ? caller.roles : [],
    })),
  );
  const verdicts = await readVerdicts(model, requests, signal);
  return {
    axes,
    cells: requests.flatMap((request, i) => (verdicts[i] ? { request, verdict: verdicts[i] } : [])),
  };
}

export function MatrixPage({ model, params }: { model: Model; params: URLSearchParams }): VNode {
  const { caller } = useWorkspace();
  const load = useLoad((signal) => loadMatrix(model, caller, params, signal), [params]);
  const [wish, setWish] = useState<Wish>();
  const [isEditing, setEditing] = useState(false);
  const [chosen, setChosen] = useState<AccessRequest>();
  const matrix = load.value;
  const context = matrix?.axes.context ?? params.get('context') ?? '';
  const selected = matrix?.cells.findIndex(({ request }) => isSame(request, chosen)) ?? -1;
  const cell = matrix?.cells[selected];
  const edit = (
    <button class="button" aria-expanded={isEditing} onClick={() => setEditing(!isEditing)}>
      Change rows, columns or context
    </button>
  );
  return (
    <Page
      title="Access matrix"
      lead={`Who may do what in the ${model.name} model. Choose a cell to see why, and to grant or revoke.`}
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
            answers={matrix.cells.map(({ verdict }) => verdict.answer)}
            selected={selected}
            onSelect={(index) => setChosen(matrix.cells[index]?.request)}
          />
          <p class="hint">
            {matrix.axes.isSample && 'The documents name more subjects or permissions than this sample. '}
            {context !== '' && (
              <>
                Asked with <code>{context}</code>.{' '}
              </>
            )}
            Each column answers for that one resource: other rows of its type may have rules of their own. A
            type and its rows are different resources. “Depends” means that conditions decide. Roles that
            other people’s sign-ins bring are not counted.
          </p>
        </div>
      )}
      <div class="stack" aria-live="polite">
        {cell && <CellAnswer model={model} cell={cell} context={context} onWish={setWish} />}
        {cell && hasPatterns(model) && typeOfRow(cell.request.resource) !== '' && (
          <OtherRows model={model} {...cell} />
        )}
      </div>
      {wish && (
        <PlanDialog
          wish={wish}
          isSample={matrix?.axes.sampleRows?.includes(wish.request.resource) === true}
          onClose={() => setWish(undefined)}
          onDone={() => {
            setWish(undefined);
            load.reload();
          }}
        />
      )}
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
