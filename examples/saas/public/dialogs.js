import { api, button, choice, closeDialog, field, form, h, openDialog } from './parts.js';

const RELATIONS = {
  orgs: ['member', 'owner'],
  teams: ['member', 'owner'],
  projects: ['viewer', 'editor', 'owner'],
  documents: ['viewer', 'editor'],
};

/** Asks for some fields, saves them and draws the page again. */
function ask(title, fields, save, refresh, text = 'Save') {
  const submit = async (values) => {
    await save(values);
    closeDialog();
    await refresh();
  };
  openDialog(title, form(fields, text, submit));
}

const nameField = (value = '') => field('Name', 'name', { value, required: true, maxLength: 100 });
const bodyField = (value = '') => field('Text', 'body', { value, rows: 5 }, 'textarea');

function projectField(projects, chosen) {
  return choice(
    'Project',
    'projectId',
    projects.map(({ id, name }) => [id, name]),
    chosen,
  );
}

export function create(type, org, refresh) {
  ask(`New ${type}`, [nameField()], (values) => api('POST', `/orgs/${org.id}/${type}s`, values), refresh);
}

export function createDocument(projects, refresh) {
  const save = ({ projectId, ...texts }) => api('POST', `/projects/${projectId}/documents`, texts);
  ask('New document', [projectField(projects), nameField(), bodyField()], save, refresh);
}

export function edit(row, refresh) {
  const hasBudget = 'budget' in row;
  const budgetField = hasBudget && field('Budget', 'budget', { type: 'number', min: 0, value: row.budget });
  const save = async ({ budget, ...texts }) => {
    await api('PUT', `/documents/${row.id}`, texts);
    if (hasBudget)
      await api('PUT', `/documents/${row.id}/budget`, { budget: budget ? Number(budget) : null });
  };
  ask(`Edit ${row.name}`, [nameField(row.name), bodyField(row.body), budgetField], save, refresh);
}

export function move(row, projects, refresh) {
  const save = ({ projectId }) => api('PUT', `/projects/${projectId}/documents/${row.id}`);
  ask(`Move ${row.name}`, [projectField(projects, row.projectId)], save, refresh);
}

export function offboard(person, org, refresh) {
  const warning = h(
    'p',
    {},
    `${person.name} loses every role and share in ${org.name}, and keeps those elsewhere.`,
  );
  const remove = () => api('DELETE', `/orgs/${org.id}/people/${person.subject}`);
  ask(`Offboard ${person.name}`, [warning], remove, refresh, 'Offboard');
}

/** The dialog for a sharing router. `candidates` are those to whom the app lets it be shared. */
export async function share(kind, row, candidates, refresh) {
  const path = `/${kind}/${row.id}/access`;
  const change = async (method, grant) => {
    await api(method, path, grant);
    await refresh();
    // The user may have given up their own right to see this.
    await share(kind, row, candidates, refresh).catch(closeDialog);
  };
  const grants = (await api('GET', path)).map(({ subject, relation, expiresAt }) => {
    const name = candidates.find((one) => one.subject === subject)?.name ?? 'A former member';
    const until = expiresAt
      ? ` until ${new Date(expiresAt).toLocaleDateString('en', { dateStyle: 'medium' })}`
      : '';
    const revoke = button('Revoke', () => change('DELETE', { subject, relation }), `${relation} ${name}`);
    return h('li', {}, h('span', {}, name, ' ', h('small', {}, relation + until)), revoke);
  });
  const fields = [
    choice(
      'Who',
      'subject',
      candidates.map(({ subject, name }) => [subject, name]),
    ),
    choice(
      'Role',
      'relation',
      RELATIONS[kind].map((relation) => [relation, relation]),
    ),
    field('Until (optional)', 'until', { type: 'date' }),
  ];
  const grant = ({ until, ...who }) =>
    change('PUT', { ...who, expiresAt: until ? new Date(`${until}T23:59:59`) : null });
  const list =
    grants.length > 0 ? h('ul', {}, grants) : h('p', {}, 'It is not shared with anybody directly.');
  openDialog(`Access to ${row.name}`, list, form(fields, 'Grant', grant));
}
