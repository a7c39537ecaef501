// The page knows no rule about access. It shows a button if the server lists that action for the row.

import * as dialogs from './dialogs.js';
import { api, button, choice, field, form, h, handler } from './parts.js';

let view = { orgId: undefined, page: 1 };
const may = (row, action) => row.actions.includes(action);

function go(changes) {
  view = { ...view, ...changes };
  return refresh();
}

async function refresh() {
  const me = await api('GET', '/me').catch((error) =>
    error.status === 401 ? undefined : Promise.reject(error),
  );
  const org =
    me?.orgs.find(({ id }) => id === view.orgId) ?? me?.orgs.find((one) => may(one, 'manage')) ?? me?.orgs[0];
  const nowhere = h('main', {}, h('p', {}, 'You are in no organisation. An owner can add you to theirs.'));
  const main = !me ? await welcome() : org ? await workspace(org) : nowhere;
  document.querySelectorAll('body > :not(dialog)').forEach((old) => old.remove());
  document.body.prepend(header(me, org), main);
}

async function enter(path, body) {
  await api('POST', path, body);
  await go({ orgId: undefined, page: 1 });
}

function header(me, org) {
  const orgs =
    org &&
    choice(
      'Organisation',
      'org',
      me.orgs.map(({ id, name }) => [id, name]),
      org.id,
    );
  if (orgs) orgs.onchange = handler(({ target }) => go({ orgId: target.value, page: 1 }));
  const role = org && h('small', {}, may(org, 'manage') ? 'owner' : 'member');
  const user = me && [h('span', {}, me.name, ' ', role), button('Sign out', () => enter('/sign-out'))];
  return h('header', {}, h('h1', {}, 'Papers'), orgs, user);
}

async function welcome() {
  const users = (await api('GET', '/users')).map(({ name }) =>
    button(name, () => enter('/sign-in', { name })),
  );
  const fields = [
    field('Your name', 'name', { required: true }),
    field('Organisation', 'org', { required: true }),
  ];
  const hint =
    'This demo has no passwords. Ada owns Acme and is a member of Globex, which Zoe owns. Bob and Cy work at Acme.';
  return h(
    'main',
    { className: 'welcome' },
    section('Sign in', false, h('p', {}, hint), h('div', { className: 'buttons' }, users)),
    section(
      'Start an organisation',
      false,
      form(fields, 'Sign up', (values) => enter('/sign-up', values)),
    ),
  );
}

async function workspace(org) {
  const paths = ['projects', 'teams', 'directory', `documents?page=${view.page}`];
  const [projects, teams, directory, list] = await Promise.all(
    paths.map((path) => api('GET', `/orgs/${org.id}/${path}`)),
  );
  const people = directory.filter(({ subject }) => subject.startsWith('user:'));
  const shareButton = (kind, row) =>
    may(row, 'manage') &&
    button(
      kind === 'teams' ? 'Members' : 'Share',
      () => dialogs.share(kind, row, kind === 'teams' ? people : directory, refresh),
      row.name,
    );
  const items = (rows, action) =>
    rows.length === 0
      ? h('p', {}, 'None that you can see.')
      : h(
          'ul',
          {},
          rows.map((row) => h('li', {}, h('span', {}, row.name), action(row))),
        );
  const group = (title, type, rows) =>
    section(
      title,
      may(org, 'edit') && button('New', () => dialogs.create(type, org, refresh), type),
      items(rows, (row) => shareButton(`${type}s`, row)),
    );
  const roles = async () => dialogs.share('orgs', org, await api('GET', '/users'), refresh);
  const offboardButton = (person) =>
    may(org, 'manage') && button('Offboard', () => dialogs.offboard(person, org, refresh), person.name);
  const side = [
    group('Projects', 'project', projects),
    group('Teams', 'team', teams),
    section('People', may(org, 'manage') && button('Roles', roles), items(people, offboardButton)),
  ];
  return h('main', { className: 'workspace' }, documents(list, projects, shareButton), h('div', {}, side));
}

function documents({ documents: rows, hasMore }, projects, shareButton) {
  const writable = projects.filter((project) => may(project, 'edit'));
  const hasBudgets = rows.some((row) => 'budget' in row);
  const line = (row) => {
    const buttons = [
      may(row, 'edit') && button('Edit', () => dialogs.edit(row, refresh), row.name),
      may(row, 'manage') && button('Move', () => dialogs.move(row, writable, refresh), row.name),
      shareButton('documents', row),
    ];
    return h(
      'tr',
      {},
      h('td', {}, h('strong', {}, row.name), h('p', {}, row.body)),
      h('td', {}, projects.find(({ id }) => id === row.projectId)?.name ?? 'Shared with you'),
      hasBudgets && h('td', {}, row.budget?.toLocaleString('en')),
      h('td', {}, h('div', { className: 'buttons' }, buttons)),
    );
  };
  const titles = ['Document', 'Project', hasBudgets && 'Budget', 'Actions'].filter(Boolean);
  const head = h(
    'thead',
    {},
    h(
      'tr',
      {},
      titles.map((title) => h('th', {}, title)),
    ),
  );
  const pager = [
    view.page > 1 && button('Previous', () => go({ page: view.page - 1 })),
    h('span', {}, `Page ${view.page}`),
    hasMore && button('Next', () => go({ page: view.page + 1 })),
  ];
  return section(
    'Documents',
    writable.length > 0 && button('New', () => dialogs.createDocument(writable, refresh), 'document'),
    rows.length === 0
      ? h('p', {}, 'None that you can see.')
      : h('table', {}, head, h('tbody', {}, rows.map(line))),
    (hasMore || view.page > 1) && h('nav', { className: 'buttons' }, pager),
  );
}

function section(title, action, ...content) {
  return h('section', {}, h('div', { className: 'bar' }, h('h2', {}, title), action), ...content);
}

await handler(refresh)();
