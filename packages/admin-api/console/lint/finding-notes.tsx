import type { VNode } from 'preact';
import type { Place } from '../api/documents.js';
import type { Model } from '../api/types.js';
import { href } from '../shell/route.js';
import { Icon } from '../ui/icon.js';
import { Name } from '../ui/name.js';
import { counted, numeral } from '../words.js';
import { useFindings } from './findings.js';

const MOST_SHOWN = 5;

export function FindingCount({ model }: { model: Model }): VNode | null {
  const total = useFindings(model, { limit: 1 })?.total;
  return total ? <span class="count badge warn">{numeral(total)}</span> : null;
}

export function DocumentFindings({
  place: { model, collection },
  id,
}: {
  place: Place;
  id: string;
}): VNode | null {
  const about = { collection: collection.name, id };
  const page = useFindings(model, { ...about, limit: MOST_SHOWN });
  if (!page?.total) return null;
  return (
    <section class="notice warn" aria-label="Findings">
      <Icon name="alert" />
      <div>
        <strong>
          {counted(page.total, 'finding')} about this {collection.noun}, as it is saved
        </strong>
        {page.findings.map(({ message }, i) => (
          <p key={i}>
            <Name text={message} />
          </p>
        ))}
        {page.total > MOST_SHOWN && <a href={href('lint', { model: model.name, ...about })}>Show all</a>}
      </div>
    </section>
  );
}
