import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Icon, type IconName } from './icon.js';
import { Name } from './name.js';

interface PageProps {
  readonly title: string;
  readonly above?: ComponentChildren;
  readonly lead?: ComponentChildren;
  readonly actions?: ComponentChildren;
  readonly children: ComponentChildren;
}

let isFirstPage = true;

export function focusHeading(): void {
  document.querySelector('h1')?.focus();
}

export function Page({ title, above, lead, actions, children }: PageProps): VNode {
  useLayoutEffect(() => {
    document.title = `${title} · Ketone`;
    // Arrow keys change the model at each step, so its list keeps the focus.
    if (!isFirstPage && document.activeElement?.id !== 'model') focusHeading();
    isFirstPage = false;
    scrollTo(0, 0);
  }, [title]);
  return (
    <>
      <div class="page-head">
        <div>
          {above}
          <h1 tabIndex={-1}>
            <Name text={title} />
          </h1>
          {lead && <p class="muted">{lead}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </div>
      {children}
    </>
  );
}

export function Empty(props: { icon: IconName; title: string; children: ComponentChildren }): VNode {
  return (
    <div class="card empty">
      <Icon name={props.icon} />
      <h2>{props.title}</h2>
      {props.children}
    </div>
  );
}

export function Loading(): VNode {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}

/** A link that stays in its place when there is nowhere to go. */
export function PagerLink({ to, children }: { to: string | false; children: string }): VNode {
  return to ? (
    <a class="button" href={to}>
      {children}
    </a>
  ) : (
    <a class="button" role="link" aria-disabled="true">
      {children}
    </a>
  );
}
