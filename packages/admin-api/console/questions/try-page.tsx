import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { PAGE_URL } from '../api/credentials.js';
import { faultsOf } from '../api/http.js';
import type { Model, TupleKey } from '../api/types.js';
import { Fault, parseObject } from '../json.js';
import { go, href } from '../shell/route.js';
import { placeIn, useWorkspace } from '../shell/workspace.js';
import { Dialog } from '../ui/dialog.js';
import { Pending } from '../ui/failure.js';
import { TextField, errorsAt, isAt, submitting } from '../ui/field.js';
import { ListField } from '../ui/list-field.js';
import { Empty, Page } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import { capitalized } from '../words.js';
import { ContextField } from './context-field.js';
import { Answer, explain } from './explanation.js';
import { defaultAxes } from './matrix-defaults.js';

const PARTS = ['subject', 'action', 'resource'] as const;
const EXTRA_HINTS = {
  roles: 'Held besides the stored ones, such as those in a token.',
  tuples: 'They hold for this question alone. Write each as resource#relation@subject.',
};

interface Asked extends Record<(typeof PARTS)[number] | 'context', string> {
  readonly roles: readonly string[];
  /** Each as its id. */
  readonly tuples: readonly string[];
}

function tupleFrom(id: string, index: number): TupleKey | Fault {
  const [, resource, relation, subject] = /^([^#]+)#([^@]+)@(.+)$/.exec(id) ?? [];
  if (resource && relation && subject) return { resource, relation, subject };
  return new Fault(`tuples[${index}]`, 'write it as resource#relation@subject');
}

/** A model takes either further roles or further tuples. */
function askedIn(params: URLSearchParams, extra: 'roles' | 'tuples'): Asked {
  const text = (name: string): string => params.get(name) ?? '';
  const [subject, action, resource] = [text('subject'), text('action'), text('resource')];
  return {
    subject,
    action,
    resource,
    context: text('context'),
    roles: [],
    tuples: [],
    [extra]: params.getAll(extra),
  };
}

export function TryPage({ model, params }: { model: Model; params: URLSearchParams }): VNode {
  const extra = placeIn(model, 'tuples') ? 'tuples' : 'roles';
  const asked = askedIn(params, extra);
  const [form, setForm] = useState(asked);
  useLayoutEffect(() => setForm(asked), [params]);
  const known = useLoad((signal) => defaultAxes(model, signal), []).value;
  const load = useLoad(
    async (signal) => {
      const context = parseObject(asked.context, 'context');
      if (context instanceof Fault) return context;
      if (!PARTS.some((part) => params.has(part))) return null;
      const tuples: TupleKey[] = [];
      for (const tuple of asked.tuples.map(tupleFrom)) {
        if (tuple instanceof Fault) return tuple;
        tuples.push(tuple);
      }
      const request = { ...asked, context, tuples: extra === 'tuples' ? tuples : undefined };
      return { request, explanation: await explain(model, request, signal) };
    },
    [params],
  );
  const faults = faultsOf(load.error ?? load.value).filter((fault) =>
    Object.keys(form).some((name) => isAt(fault, name)),
  );
  const linkTo = (question: Asked): string => href('try', { model: model.name, ...question });
  const ask = (): void => (linkTo(form) === location.hash ? load.reload() : go(linkTo(form)));

  return (
    <Page
      title="Try a request"
      lead={`Ask the ${model.name} model as the app would, and see why it answers so.`}
    >
      <form class="card stack" onSubmit={submitting(ask)}>
        <div class="columns">
          {PARTS.map((part) => {
            const suggestions = part === 'subject' ? known?.subjects : known?.columns.map((c) => c[part]);
            return (
              <TextField
                key={part}
                label={capitalized(part)}
                value={form[part]}
                placeholder={suggestions?.[0] && `Such as ${suggestions[0]}`}
                suggestions={[...new Set(suggestions)]}
                errors={errorsAt(faults, part)}
                onInput={(text) => setForm({ ...form, [part]: text })}
              />
            );
          })}
        </div>
        <div class="columns">
          <ContextField
            model={model.name}
            value={form.context}
            faults={faults}
            onInput={(context) => setForm({ ...form, context })}
          />
          <ListField
            label={`Extra ${extra}`}
            hint={EXTRA_HINTS[extra]}
            items={form[extra]}
            faults={faults.filter((fault) => isAt(fault, extra))}
            onChange={(items) => setForm({ ...form, [extra]: items })}
          />
        </div>
        <div class="actions">
          <button class="button primary">Check</button>
        </div>
      </form>
      <div aria-live="polite">
        {load.value === undefined && faults.length === 0 && <Pending load={load} />}
        {load.value === null && (
          <Empty icon="path" title="Who wants to do what?">
            <p>The answer is drawn from the subject, through its {extra}, to what decides.</p>
          </Empty>
        )}
        {load.value && !(load.value instanceof Fault) && (
          <Answer model={model} {...load.value} actions={<CopyLink url={PAGE_URL + linkTo(asked)} />} />
        )}
      </div>
    </Page>
  );
}

function CopyLink({ url }: { url: string }): VNode {
  const { announce } = useWorkspace();
  const [isShown, setShown] = useState(false);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(url);
      announce('Copied the link');
    } catch {
      // Without HTTPS a page has no clipboard.
      setShown(true);
    }
  };
  return (
    <>
      <button class="button" onClick={() => void copy()}>
        Copy link
      </button>
      {isShown && (
        <Dialog title="Copy this link" onClose={() => setShown(false)}>
          <input
            type="text"
            aria-label="Link"
            readOnly
            value={url}
            onFocus={(event) => event.currentTarget.select()}
          />
          <div class="actions end">
            <button class="button" onClick={() => setShown(false)}>
              Close
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
