import type { EngineOptions, ReadonlyEngine, RelationsSchemaFile } from '@ketone/engine';
import { EngineState, modelsOf, readEngineOptions } from '@ketone/engine/internal/state';
import { inSlices } from '../slices.js';
import { FORMAT_VERSION, readImport, type ImportDocument } from '../store/transfer/format.js';
import { planImport, type ImportPlan } from '../store/transfer/import-plan.js';

/** An engine that a command fills with imports to ask it questions, with no database behind it. */
export class ScratchEngine {
  readonly state: EngineState;
  readonly models: ReadonlyEngine;

  constructor(strict = false, conditions?: EngineOptions['conditions']) {
    this.state = new EngineState(readEngineOptions({ strict, conditions }));
    this.models = modelsOf(this.state, () => undefined) as ReadonlyEngine;
  }

  static async withSchemas(schemas: readonly RelationsSchemaFile[]): Promise<ScratchEngine> {
    const engine = new ScratchEngine();
    await engine.import({ version: FORMAT_VERSION, models: { relations: { schemas } } });
    return engine;
  }

  /** Throws if the import would be refused, and changes nothing. */
  async check(document: ImportDocument): Promise<ImportPlan> {
    return inSlices(planImport(this.state, await inSlices(readImport(this.state, document)), 'merge'));
  }

  async import(document: ImportDocument): Promise<void> {
    this.state.apply((await this.check(document)).edits);
  }
}
