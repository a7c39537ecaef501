import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { forgetToken, hasToken } from '../api/credentials.js';
import { API_URL } from '../api/http.js';
import type { Model } from '../api/types.js';
import { FindingCount } from '../lint/finding-notes.js';
import { hasSchema } from '../relations/schema.js';
import { submitting } from '../ui/field.js';
import { Icon, type IconName } from '../ui/icon.js';
import { focusHeading } from '../ui/page.js';
import { capitalized, numeral } from '../words.js';
import { href, hrefIn, type PageName, type Route } from './route.js';
import { documentCount, modelsInUse, useWorkspace } from './workspace.js';

export function Brand(): VNode {
  return (
    <span class="brand">
      <img src="icon.svg" alt="" width="28" height="28" /> Ketone
    </span>
  );
}

export function Sidebar({ route, model }: { route: Route; model: Model }): VNode {
  const { models, caller } = useWorkspace();
  const used = modelsInUse(models, caller);
  const [isOpen, setOpen] = useState(false);
  useLayoutEffect(() => setOpen(false), [route]);
  const { page, params } = route;
  const inDocuments = ['list', 'edit', 'new'].includes(page);

  const switchTo = (name: string): void => {
    const collection = models.find((other) => other.name === name)?.collections[0]?.name;
    // The same question can be put to another model, while a document belongs to one.
    const kept = new URLSearchParams(params);
    kept.set('model', name);
    const belongsToModel = inDocuments || page === 'diagram';
    location.hash = belongsToModel
      ? href('list', { model: name, collection })
      : `#/${page}?${kept.toString()}`;
  };
  const link = (name: PageName, icon: IconName, label: string, modelName?: string): VNode => (
    <Link to={href(name, { model: modelName })} icon={icon} isCurrent={page === name}>
      {label}
    </Link>
  );

  return (
    <header class="sidebar">
      <button class="skip button" onClick={focusHeading}>
        Skip to the content
      </button>
      <div class="sidebar-top">
        <Brand />
        <button class="button menu" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <Icon name="menu" /> Menu
        </button>
      </div>
      <nav class={isOpen ? 'open' : ''} aria-label="Console">
        <FindForm />
        <label class="nav-title" for="model">
          Model
        </label>
        <select id="model" value={model.name} onChange={(event) => switchTo(event.currentTarget.value)}>
          <optgroup label="In use">{used.map(option)}</optgroup>
          {used.length < models.length && (
            <optgroup label="Unused">{models.filter((other) => !used.includes(other)).map(option)}</optgroup>
          )}
        </select>
        {caller.models.length > 0 && !caller.models.includes(model.name) && (
          <p class="hint nav-note">
            The app asks {caller.models.join(' and ')}, unless a route names this model.
          </p>
        )}
        {link('matrix', 'grid', 'Access matrix', model.name)}
        {link('try', 'path', 'Try a request', model.name)}
        {hasSchema(model) && link('diagram', 'diagram', 'Schema diagram', model.name)}
        {model.collections.map((collection) => (
          <Link
            key={collection.name}
            to={hrefIn({ model, collection }, 'list')}
            icon={collection.hasMembers ? 'people' : 'document'}
            isCurrent={inDocuments && params.get('collection') === collection.name}
          >
            {capitalized(collection.name)} <span class="count">{numeral(collection.count)}</span>
          </Link>
        ))}
        <Link to={href('lint', { model: model.name })} icon="alert" isCurrent={page === 'lint'}>
          Findings <FindingCount model={model} />
        </Link>
        <p class="nav-title">All models</p>
        {link('history', 'clock', 'History')}
        {link('transfer', 'transfer', 'Export and import')}
        <div class="nav-end">
          {caller.subject !== null && (
            <p class="hint nav-note">
              Signed in as <code>{caller.subject}</code>
            </p>
          )}
          <Link to={`${API_URL}docs/`} icon="code" isCurrent={false}>
            API docs
          </Link>
          {hasToken() && (
            <button class="nav-link" onClick={forgetToken}>
              <Icon name="lock" /> Forget the token
            </button>
          )}
        </div>
      </nav>
    </header>
  );
}

function FindForm(): VNode {
  const [search, setSearch] = useState('');
  return (
    <form class="find" role="search" onSubmit={submitting(() => (location.hash = href('find', { search })))}>
      <input
        type="search"
        aria-label="Find a subject or resource"
        placeholder="Find a subject or resource"
        autocapitalize="off"
        spellcheck={false}
        value={search}
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
    </form>
  );
}

function option(model: Model): VNode {
  const count = documentCount(model);
  return (
    <option key={model.name} value={model.name}>
      {model.name}
      {count > 0 && ` (${numeral(count)})`}
    </option>
  );
}

function Link(props: { to: string; icon: IconName; isCurrent: boolean; children: ComponentChildren }): VNode {
  return (
    <a class="nav-link" href={props.to} aria-current={props.isCurrent ? 'page' : undefined}>
      <Icon name={props.icon} /> {props.children}
    </a>
  );
}
