import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Verdict } from '../access/access.js';
import type { Wish } from '../access/plan-dialog.js';
import { Sources } from '../access/sources.js';
import type { AccessRequest, Model } from '../api/types.js';
import { asText } from '../json.js';
import { href } from '../shell/route.js';
import { Pending } from '../ui/failure.js';
import { Icon } from '../ui/icon.js';
import { useLoad } from '../ui/use-load.js';
import { Answer, explain } from './explanation.js';

export interface Cell {
  readonly request: AccessRequest;
  readonly verdict: Verdict;
}

interface Props {
  readonly model: Model;
  readonly cell: Cell;
  /** As it was typed. */
  readonly context: string;
  readonly onWish: (wish: Wish) => void;
}

/** Why a cell of the matrix says what it does, and the buttons that change it. */
export function CellAnswer({ model, cell: { request, verdict }, context, onWish }: Props): VNode {
  const load = useLoad((signal) => explain(model, request, signal), [request]);
  const actions = (
    <div class="actions">
      {verdict.answer !== 'yes' && (
        <button class="button primary" onClick={() => onWish({ goal: 'grant', model, request })}>
          Grant
        </button>
      )}
      {verdict.answer !== 'no' && (
        <button class="button quiet-danger" onClick={() => onWish({ goal: 'revoke', model, request })}>
          Revoke
        </button>
      )}
      <a class="button" href={href('try', { model: model.name, ...request, tuples: undefined, context })}>
        Vary this request
      </a>
    </div>
  );
  if (verdict.answer === 'depends')
    return <Depends model={model} request={request} verdict={verdict} actions={actions} />;
  return load.value ? (
    <Answer model={model} request={request} explanation={load.value} actions={actions} />
  ) : (
    <Pending load={load} />
  );
}

function Depends({ model, request, verdict, actions }: Cell & { model: Model; actions: VNode }): VNode {
  const head = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    head.current?.scrollIntoView({ block: 'nearest' });
  }, [request]);
  return (
    <section class="card stack" aria-label="Answer">
      <div class="toolbar">
        <div ref={head} class="verdict">
          <span class="seal warn">
            <Icon name="alert" />
          </span>
          <div>
            <h2>Depends</h2>
            <p>
              Whether <code>{asText(request.subject)}</code> may <code>{asText(request.action)}</code>{' '}
              <code>{asText(request.resource)}</code> is decided by facts that the app brings with each
              request.
            </p>
          </div>
        </div>
        {actions}
      </div>
      <Sources model={model} verdict={verdict} />
    </section>
  );
}
