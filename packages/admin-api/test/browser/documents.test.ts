import { expect, test } from 'vitest';
import {
  button,
  confirmed,
  describeInBrowser,
  eventually,
  field,
  heading,
  link,
  notesOf,
  openConsole,
  textOf,
  toast,
} from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';

const { glob, rbac } = EVERY_MODEL;
const READERS = 'edit?model=glob&collection=roles&id=roles:reader';

async function add(page, label, ...items) {
  for (const item of items) {
    await field(page, label).fill(item);
    await field(page, label).press('Enter');
  }
}

describeInBrowser('documents in the console', () => {
  test('the list of roles describes a role', async () => {
    const { page, call } = await openConsole('list?model=glob&collection=roles', { glob });
    const { body: models } = await call('GET', '/engines/models');
    const { collections } = models.find(({ name }) => name === 'glob');
    const { schema } = collections.find(({ name }) => name === 'roles');
    await textOf(page.locator('h1 ~ p')).toBe(schema.description);
  });

  test('every collection takes its example through the form, shows it as JSON and deletes it', async () => {
    const { page, store, call, visit } = await openConsole('matrix');
    const { body: models } = await call('GET', '/engines/models');
    expect(models).toHaveLength(8);
    for (const { name: model, collections } of models) {
      for (const { name, noun, example } of collections) {
        // A tuple needs a schema, and the schema's own turn has ended with its deletion.
        if (name === 'tuples') await store.relations.schemas.put(collections[0].example);
        await visit(`list?model=${model}&collection=${name}`);
        await textOf(page.locator('.empty')).toContain(`No ${name} in ${model} yet`);
        await link(page, `New ${noun}`).click();
        await button(page, 'Fill in an example').click();
        await confirmed(page, 'Create');
        await button(page, 'Save').waitFor();
        const [stored] = await store[model][name].list();
        expect(stored).toMatchObject(example);

        await button(page, 'JSON').click();
        expect(JSON.parse(await field(page, 'Document').inputValue())).toEqual(stored);
        await confirmed(page, 'Delete');
        await textOf(page.locator('.empty')).toContain(`No ${name}`);
      }
    }
  });

  test('JSON that would lose a key or digits is refused, and a doubtful name gets a warning', async () => {
    const { page, store } = await openConsole('new?model=glob&collection=policies');
    await button(page, 'JSON').click();
    const create = async (text) => {
      await field(page, 'Document').fill(text);
      await button(page, 'Create').click();
    };
    await create('{"effect": "deny",\n"effect": "allow"}');
    await notesOf(field(page, 'Document')).toContain('2: the key "effect" is given twice');
    await create('{"effect": "deny", "meta": 1234567890123456789}');
    await notesOf(field(page, 'Document')).toContain('would be rounded');
    expect(store.status.revision).toBe(0);

    await create('{"effect": "deny", "subjects": ["bob "], "actions": ["a"], "resources": ["b"]}');
    await textOf(page.getByRole('dialog')).toContain('"bob " starts or ends with a space');
    await button(page.getByRole('dialog'), 'Create').click();
    await button(page, 'Save').waitFor();
    await textOf(page.getByRole('alert')).toContain('"bob " starts or ends with a space');
    await button(page, 'Dismiss').click();
    await textOf(page.getByRole('alert')).toBe('');
  });

  test('a policy is written in the form, with each error at its field', async () => {
    const { page, store } = await openConsole('new?model=glob&collection=policies', { glob });
    await field(page, 'Id').fill('read');
    await add(page, 'Subjects', 'users:ada');
    await add(page, 'Resources', 'wiki:[', 'wiki:*');
    await field(page, 'Actions').fill('edit');
    await button(page, 'Add a condition').click();
    await field(page, 'Context key').fill('client.address');
    await field(page, 'Type').fill('CIDRConditon');
    await field(page, 'Options').fill('{"cidr": ');

    const refusedAt = async (label, message) => {
      await button(page, 'Create').click();
      await notesOf(field(page, label)).toContain(message);
      await eventually(() => field(page, label).and(page.locator('[aria-invalid=true]:focus')).count()).toBe(
        1,
      );
    };
    await refusedAt('Options', 'not valid JSON');
    await field(page, 'Options').fill('{"cidr": "192.0.2.0/24"}');
    await field(page, 'Id').fill('wiki');
    await refusedAt('Resources', 'wiki:[');
    await button(page, 'Remove wiki:[').click();
    await textOf(page.getByRole('alert')).toBe('');
    await refusedAt('Type', 'CIDRCondition');
    await field(page, 'Type').fill('CIDRCondition');
    await field(page, 'Id').fill('read');
    await refusedAt('Id', 'has this id already');
    await field(page, 'Id').fill('wiki');
    await confirmed(page, 'Create');

    await textOf(heading(page)).toBe('wiki');
    const request = { subject: 'users:ada', action: 'edit', resource: 'wiki:1' };
    expect(store.engine.glob.isAllowed({ ...request, context: { 'client.address': '192.0.2.7' } })).toBe(
      true,
    );
    expect(store.engine.glob.isAllowed(request)).toBe(false);
    expect(await store.glob.policies.get('read')).toMatchObject(glob.policies[0]);
  });

  test('an edit in the JSON view shows in the form, and broken JSON stays to be mended', async () => {
    const { page, store } = await openConsole(READERS, { glob });
    await button(page, 'JSON').click();
    await field(page, 'Document').fill('{"id": "roles:reader",');
    await button(page, 'Form').click();
    await notesOf(field(page, 'Document')).toContain('not valid JSON');
    await field(page, 'Document').fill('{"id": "roles:reader", "description": "They read."}');
    await button(page, 'Form').click();
    expect(await field(page, 'Description').inputValue()).toBe('They read.');
    await confirmed(page, 'Save');
    await textOf(toast(page)).toBe('Saved roles:reader');
    expect((await store.glob.roles.get('roles:reader')).description).toBe('They read.');
  });

  test('an RBAC role takes an action and a resource, and a broken constraint is named', async () => {
    const { page, store } = await openConsole('edit?model=rbac&collection=roles&id=editor', { rbac });
    await add(page, 'Permissions', '{"action": "purge", "resource": "cache:*"}');
    await add(page, 'Members', 'users:ada');
    await button(page, 'Save').click();
    await textOf(page.getByRole('alert')).toContain('one-editor');
    await button(page, 'Remove users:ada').click();
    await confirmed(page, 'Save');
    await textOf(toast(page)).toBe('Saved editor');
    expect(
      store.engine.rbac.isAllowed({ subject: 'users:peter', action: 'purge', resource: 'cache:1' }),
    ).toBe(true);
  });

  test('a long list is searched and paged', async () => {
    const entries = Array.from({ length: 1010 }, (_, i) => ({
      id: `entry-${i}`,
      subject: `users:${i}`,
      resource: 'wiki',
      actions: ['read'],
    }));
    const { page } = await openConsole('list?model=acl&collection=entries', { acl: { entries } });
    const ids = page.getByRole('rowheader');
    await link(page, 'Next').click();
    await textOf(ids.first()).toBe('entry-25');
    await link(page, 'Last').click();
    await textOf(page.getByRole('navigation', { name: 'Pages' })).toContain('1,001–1,010 of 1,010');
    await field(page, 'Search entries').fill('USERS:777');
    await textOf(ids).toBe('entry-777');
    await field(page, 'Search entries').fill('users:10');
    await textOf(page.getByRole('table').first().getByRole('rowheader')).toBe('entry-10');
    await field(page, 'Search entries').fill('nobody');
    await textOf(page.locator('.empty')).toContain('Nothing found');
  });

  test('the members of a large role are paged, found, added and removed without rewriting it', async () => {
    const members = Array.from({ length: 5000 }, (_, i) => `users:${i}`);
    const { page, store } = await openConsole(READERS, {
      glob: { roles: [{ id: 'roles:reader', members }] },
    });
    await button(page, 'Earlier').click();
    await textOf(page.locator('.finder')).toContain('4,921–4,960 of 5,000');
    await add(page, 'Members', 'users:ada');
    await confirmed(page, 'Save');
    await textOf(toast(page)).toBe('Saved roles:reader');
    await field(page, 'Find in members').fill('users:1234');
    await button(page, 'Remove users:1234').click();
    await confirmed(page, 'Save');
    await eventually(() => store.changes({ after: 1 })).toMatchObject([
      { member: 'users:ada', before: null },
      { member: 'users:1234', after: null },
    ]);
  });

  test.each([
    ['Combine both, then review', ['users:cy', 'users:ada']],
    ['Take their version', ['users:cy']],
    ['Replace theirs with mine', ['users:bob', 'users:ada']],
  ])("a colleague's edit is caught, and settled with %s", async (choice, members) => {
    const { page, store } = await openConsole(READERS, { glob });
    const stored = async () => (await store.glob.roles.get('roles:reader')).members;
    await add(page, 'Members', 'users:ada');
    await store.glob.roles.put({ id: 'roles:reader', members: ['users:cy'] });
    await button(page, 'Save').click();
    await textOf(page.getByRole('alert')).toMatch(/Someone else has changed.*− users:bob.*\+ users:cy/s);
    expect(await stored()).toEqual(['users:cy']);

    await button(page, choice).click();
    if (choice.startsWith('Combine')) await confirmed(page, 'Save');
    if (choice.startsWith('Replace')) await button(page.getByRole('dialog'), 'Save').click();
    await eventually(stored).toEqual(members);
    await textOf(page.locator('.removable')).toBe(members.join('\n'));
  });

  test('deleting asks first, and spares a document that has changed meanwhile', async () => {
    const { page, store } = await openConsole(READERS, { glob });
    await button(page, 'Delete').click();
    await button(page.getByRole('dialog'), 'Cancel').click();
    await button(page, 'Delete').click();
    await textOf(page.getByRole('dialog')).toMatch(/users:bob\s+read post:\*/);
    await store.glob.roles.addMembers('roles:reader', ['users:cy']);
    await button(page.getByRole('dialog'), 'Delete').click();
    await textOf(page.getByRole('alert')).toContain('Someone else has changed this role');
    expect((await store.glob.roles.get('roles:reader')).members).toEqual(['users:bob', 'users:cy']);
  });

  test('leaving an unsaved edit asks first', async () => {
    const { page } = await openConsole(READERS, { glob });
    await field(page, 'Description').fill('Half a thought');
    for (const answer of ['dismiss', 'accept']) {
      expect(await field(page, 'Description').inputValue()).toBe('Half a thought');
      const answered = page.waitForEvent('dialog').then((dialog) => dialog[answer]());
      await Promise.all([answered, link(page, 'History').click()]);
      await eventually(() => page.url()).toContain(answer === 'accept' ? '#/history' : '#/edit');
    }
    await textOf(heading(page)).toBe('History');
  });

  test('odd ids are opened, saved and deleted, each by itself', async () => {
    const ids = ['team/red', '..', '50% #1?&=+', 'admin ', '__proto__'];
    const roles = [...ids, 'admin'].map((id) => ({ id, members: ['users:ada'] }));
    const { page, store } = await openConsole('list?model=glob&collection=roles', { glob: { roles } });
    for (const id of ids) {
      await eventually(() => page.getByRole('rowheader').first().textContent()).toBe(id);
      await page.getByRole('rowheader').first().getByRole('link').click();
      await add(page, 'Members', 'users:cy');
      await confirmed(page, 'Save');
      await eventually(() => toast(page).textContent()).toBe(`Saved ${id}`);
      expect((await store.glob.roles.get(id)).members).toEqual(['users:ada', 'users:cy']);
      await confirmed(page, 'Delete');
    }
    await eventually(() => store.glob.roles.list()).toMatchObject([{ id: 'admin', members: ['users:ada'] }]);
  });
});
