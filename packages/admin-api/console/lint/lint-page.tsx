import type { VNode } from 'preact';
import type { Model } from '../api/types.js';
import { go, href } from '../shell/route.js';
import { placeIn } from '../shell/workspace.js';
import { Pending } from '../ui/failure.js';
import { Name } from '../ui/name.js';
import { Empty, Page, PagerLink } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import { counted, numeral } from '../words.js';
import { TITLES, listFindings, type Finding } from './findings.js';

const PAGE_SIZE = 50;

export function LintPage({ model, params }: { model: Model; params: URLSearchParams }): VNode {
  const [code, collection, id] = ['code', 'collection', 'id'].map((name) => params.get(name) ?? '');
  const filters = { code, collection, id };
  const offset = Math.max(Math.trunc(Number(params.get('offset'))) || 0, 0);
  const load = useLoad(
    (signal) => listFindings(model, { ...filters, offset, limit: PAGE_SIZE }, signal),
    [code, collection, id, offset],
  );
  const { findings = [], total = 0 } = load.value ?? {};
  const startingAt = (start: number): string =>
    href('lint', { model: model.name, ...filters, offset: start });
  const isNarrowed = Boolean(code) || Boolean(id) || offset > 0;

  return (
    <Page title="Findings" lead={`Documents in ${model.name} that do not do what they seem to.`}>
      <div class="toolbar filters">
        <select
          aria-label="Kind of finding"
          value={code}
          onChange={(event) => go(href('lint', { model: model.name, code: event.currentTarget.value }))}
        >
          <option value="">All kinds</option>
          {Array.from(TITLES, ([value, title]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
        <span class="muted" role="status">
          {total > 0 && counted(total, 'finding')}
        </span>
      </div>
      {!load.value && <Pending load={load} />}
      {load.value && findings.length === 0 && (
        <Empty icon="check" title={isNarrowed ? 'No such findings' : 'No findings'}>
          {isNarrowed ? (
            <a href={href('lint', { model: model.name })}>Show all findings</a>
          ) : (
            <p>Lint reports only the mistakes that it can be sure of, and sees none here.</p>
          )}
        </Empty>
      )}
      {findings.length > 0 && (
        <ol class="card flush findings">
          {findings.map((finding, i) => (
            <Row key={i} model={model} finding={finding} />
          ))}
        </ol>
      )}
      {total > PAGE_SIZE && findings.length > 0 && (
        <nav class="toolbar" aria-label="Pages">
          <span class="muted">
            {numeral(offset + 1)}–{numeral(offset + findings.length)} of {numeral(total)}
          </span>
          <div class="actions">
            <PagerLink to={offset > 0 && startingAt(Math.max(offset - PAGE_SIZE, 0))}>Previous</PagerLink>
            <PagerLink to={offset + PAGE_SIZE < total && startingAt(offset + PAGE_SIZE)}>Next</PagerLink>
          </div>
        </nav>
      )}
    </Page>
  );
}

function Row({
  model,
  finding: { code, collection, id, message },
}: {
  model: Model;
  finding: Finding;
}): VNode {
  return (
    <li>
      <div class="toolbar">
        <span>
          <span class="muted">{placeIn(model, collection)?.collection.noun} </span>
          <a class="stored" href={href('edit', { model: model.name, collection, id })}>
            <Name text={id} />
          </a>
        </span>
        <span class="badge warn">{TITLES.get(code) ?? code}</span>
      </div>
      <p>
        <Name text={message} />
      </p>
    </li>
  );
}
