import type { EntryChange, Preview } from '../../rules/impact/preview.js';
import type { RuleIndex } from '../../rules/rule-index.js';
import type { Rule } from '../../rules/rule.js';
import type { RuleEntry, ModelBehaviour, RuleModel } from '../../rules/rule-model.js';
import { Aggregation } from './aggregation.js';
import { bindings, type BindingEntry } from './bindings.js';
import { lintManifests } from './lint.js';
import { previewOf } from './preview.js';
import { bind, ruleBodiesOf, type RuleBodies } from './rule-bodies.js';
import { roles, type RoleEntry } from './roles.js';
import { SetMap } from './set-map.js';
import { adaptQuery } from './targets.js';

/** Keeps the rules of each binding in step with its role, whichever of the two comes first. */
class Binder implements ModelBehaviour {
  readonly adapt = adaptQuery;
  readonly #index: RuleIndex;
  readonly #aggregation = new Aggregation();
  readonly #roles = new Map<string, RoleEntry>();
  readonly #bodiesByRole = new Map<string, RuleBodies>();
  readonly #bindingsByRole = new SetMap<BindingEntry>();
  readonly #rules = new Map<BindingEntry, readonly Rule[]>();

  constructor(index: RuleIndex) {
    this.#index = index;
  }

  changed(collection: string, before: RuleEntry | undefined, after: RuleEntry | undefined): void {
    if (collection === 'roles') {
      this.#roleChanged(before as RoleEntry | undefined, after as RoleEntry | undefined);
    } else {
      this.#bindingChanged(before as BindingEntry | undefined, after as BindingEntry | undefined);
    }
  }

  preview(changes: readonly EntryChange[]): Preview {
    return previewOf(changes, {
      aggregation: this.#aggregation,
      role: (id) => this.#roles.get(id),
      bindingsOf: (id) => this.#bindingsByRole.get(id),
      rulesOf: (binding) => this.#rules.get(binding) ?? [],
    });
  }

  #roleChanged(before: RoleEntry | undefined, after: RoleEntry | undefined): void {
    const id = (after ?? before)?.document.id ?? '';
    if (before) {
      this.#aggregation.remove(before);
      this.#roles.delete(id);
      this.#bodiesByRole.delete(id);
    }
    if (after) {
      this.#aggregation.add(after);
      this.#roles.set(id, after);
      this.#bodiesByRole.set(id, ruleBodiesOf(after, this.#aggregation));
    }
    for (const binding of this.#bindingsByRole.get(id)) {
      this.#unbind(binding);
      this.#bind(binding);
    }
  }

  #bindingChanged(before: BindingEntry | undefined, after: BindingEntry | undefined): void {
    if (before) {
      this.#bindingsByRole.delete(before.roleId, before);
      this.#unbind(before);
    }
    if (after) {
      this.#bindingsByRole.add(after.roleId, after);
      this.#bind(after);
    }
  }

  #bind(binding: BindingEntry): void {
    const rules = bind(binding, this.#bodiesByRole.get(binding.roleId));
    for (const rule of rules) this.#index.add(rule);
    this.#rules.set(binding, rules);
  }

  #unbind(binding: BindingEntry): void {
    for (const rule of this.#rules.get(binding) ?? []) this.#index.remove(rule);
    this.#rules.delete(binding);
  }
}

export const kubernetes: RuleModel = {
  description: 'Kubernetes roles and bindings, as unchanged manifests.',
  path: 'kubernetes',
  collections: { roles, bindings },
  unfilterable: 'a Kubernetes request names an object by its namespace, API group and name',
  lint: { findings: lintManifests },
  start: (parts) => new Binder(parts.index),
};
