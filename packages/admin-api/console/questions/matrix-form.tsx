import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Model } from '../api/types.js';
import { Fault, parseObject } from '../json.js';
import { go, href } from '../shell/route.js';
import { Errors, errorsAt, isAt, submitting } from '../ui/field.js';
import { ListField } from '../ui/list-field.js';
import { numeral } from '../words.js';
import { ContextField } from './context-field.js';
import { columnFrom, nameOf, type Axes } from './matrix-defaults.js';

/** One batch, so that every cell is from the same revision. */
const MOST_CELLS = 1000;

export function sizeFault({ subjects, columns }: Axes): Fault | undefined {
  const cells = subjects.length * columns.length;
  if (cells <= MOST_CELLS) return undefined;
  return new Fault(
    '',
    `a matrix holds up to ${numeral(MOST_CELLS)} cells, and this one has ${numeral(cells)}`,
  );
}

interface FormProps {
  readonly model: Model;
  readonly axes: Axes;
  readonly context: string;
  readonly onDone: () => void;
}

export function MatrixForm(props: FormProps): VNode {
  const model = props.model.name;
  const [subjects, setSubjects] = useState(props.axes.subjects);
  const [names, setNames] = useState(props.axes.columns.map(nameOf));
  const [context, setContext] = useState(props.context);
  const [faults, setFaults] = useState<Fault[]>([]);

  const show = (): void => {
    // An existing column keeps its resource and action, since splitting at the last dot is wrong for an action with a dot.
    const columns = names.map(
      (name) => props.axes.columns.find((c) => nameOf(c) === name) ?? columnFrom(name),
    );
    const misnamed = columns.map(({ resource, action }, i) =>
      resource && action ? undefined : new Fault(`columns[${i}]`, 'write it as resource.action'),
    );
    const found = [...misnamed, sizeFault({ subjects, columns }), parseObject(context, 'context')].filter(
      (value) => value instanceof Fault,
    );
    setFaults(found);
    if (found.length > 0) return;
    const [resource, action] = [columns.map((c) => c.resource), columns.map((c) => c.action)];
    go(href('matrix', { model, subject: subjects, resource, action, context }));
    props.onDone();
  };
  return (
    <form class="card stack" onSubmit={submitting(show)}>
      <ListField label="Subjects" hint="One row each." items={subjects} onChange={setSubjects} />
      <ListField
        label="Permissions"
        hint="One column each: a resource, a dot and an action, such as blog_post:7.read."
        items={names}
        faults={faults.filter((fault) => isAt(fault, 'columns'))}
        onChange={setNames}
      />
      <ContextField model={model} value={context} faults={faults} onInput={setContext} />
      <Errors errors={errorsAt(faults, '')} />
      <div class="actions">
        <button class="button primary">Show</button>
        <a class="button" href={href('matrix', { model })} onClick={props.onDone}>
          Reset
        </a>
      </div>
    </form>
  );
}
