/** Makes an element. Strings become text, never HTML, and `false` is left out. */
export function h(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter(Boolean));
  return element;
}

export async function api(method, path, body) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`api${path}`, { method, headers, body: body && JSON.stringify(body) });
  if (response.status === 204) return undefined;
  const reply = await response.json();
  if (response.ok) return reply;
  throw Object.assign(new Error(reply.error.message), { status: response.status });
}

/** An event handler that shows its failure in the open dialog, or else on the page. */
export function handler(work) {
  return async (event) => {
    event?.preventDefault();
    document.querySelector('[role=alert]')?.remove();
    try {
      await work(event);
    } catch (error) {
      const place = document.querySelector('dialog') ?? document.querySelector('main') ?? document.body;
      place.append(h('p', { role: 'alert' }, error.message));
    }
  };
}

/** `about` tells a screen reader which row the button is for. */
export function button(text, work, about) {
  const ariaLabel = about ? `${text} ${about}` : null;
  return h('button', { type: 'button', onclick: handler(work), ariaLabel }, text);
}

export function field(label, name, properties, tag = 'input') {
  return h('label', {}, h('span', {}, label), h(tag, { name, ...properties }));
}

/** `options` has a `[value, text]` for each. */
export function choice(label, name, options, chosen) {
  const items = options.map(([value, text]) => h('option', { value, selected: value === chosen }, text));
  return h('label', {}, h('span', {}, label), h('select', { name, required: true, ariaLabel: label }, items));
}

export function form(fields, text, submit) {
  const onsubmit = handler(({ target }) => submit(Object.fromEntries(new FormData(target))));
  return h('form', { onsubmit }, fields, h('button', { className: 'primary' }, text));
}

export function closeDialog() {
  document.querySelector('dialog')?.remove();
}

export function openDialog(title, ...content) {
  closeDialog();
  const top = h('div', { className: 'bar' }, h('h2', {}, title), button('Close', closeDialog));
  const dialog = h('dialog', { ariaLabel: title, onclose: () => dialog.remove() }, top, ...content);
  document.body.append(dialog);
  dialog.showModal();
}
