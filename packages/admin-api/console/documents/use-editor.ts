import { useState } from 'preact/hooks';
import {
  deleteDocument,
  readDocument,
  saveDocument,
  tryWrite,
  type Place,
  type Version,
} from '../api/documents.js';
import { faultsOf, hasStatus, type Query } from '../api/http.js';
import type { ImportReport } from '../api/types.js';
import { WITH_IMPACT, requireSameImpact, type Preview } from '../impact/impact.js';
import { Fault, isSame, pretty, type JsonObject } from '../json.js';
import { go, hrefIn, useLeaveWarning } from '../shell/route.js';
import { useWorkspace } from '../shell/workspace.js';
import { useTask, type Task } from '../ui/use-load.js';
import { combine } from './combine.js';
import { blankDocument, documentOf, isEdited, type Draft } from './draft.js';

type DryRun = ImportReport & Preview;

/** A write that waits to be confirmed. */
interface Proposal {
  /** `null` for a delete. */
  readonly document: JsonObject | null;
  readonly over: Version | null;
  readonly dryRun?: DryRun;
}

export interface EditorState {
  /** What the draft started from, or `null` for a new document. */
  readonly base: Version | null;
  readonly draft: Draft;
  /** Changes when the draft is replaced, so that fields drop the text that they hold. */
  readonly generation: number;
  readonly isUnsaved: boolean;
  /** What a colleague left in place of `base`: their version, or `null` if they deleted it. */
  readonly theirs: Version | null | undefined;
  readonly task: Task;
  readonly setDraft: (draft: Draft) => void;
  readonly replaceDraft: (document: JsonObject) => void;
  readonly showAs: (view: 'form' | 'json') => void;
  readonly saveOver: (version: Version | null) => void;
  readonly takeTheirs: () => void;
  /** Starts from their version, with my changes in the draft and not yet saved. */
  readonly combineWith: (version: Version) => void;
  readonly remove: () => void;
  /** `saveOver` and `remove` write nothing, but set this. */
  readonly proposal: Proposal | undefined;
  readonly dryRun: (proposal: Proposal, query: Query) => Promise<DryRun>;
  readonly confirm: (proposal: Proposal, shown: DryRun) => Promise<void>;
  readonly withdraw: () => void;
}

export function useEditor(place: Place, opened: Version | null, preset: JsonObject = {}): EditorState {
  const { noun } = place.collection;
  const { announce } = useWorkspace();
  const task = useTask();
  const [base, setBase] = useState(opened);
  const original = base?.document ?? { ...blankDocument(place.collection), ...preset };
  const [draft, setDraft] = useState<Draft>(original);
  const [generation, setGeneration] = useState(0);
  const [theirs, setTheirs] = useState<Version | null>();
  const [proposal, setProposal] = useState<Proposal>();
  const isUnsaved = !isSame(documentOf(draft), original);
  useLeaveWarning(isUnsaved);

  const replaceDraft = (document: JsonObject): void => {
    setDraft(typeof draft === 'string' ? pretty(document) : document);
    setGeneration((count) => count + 1);
    task.setError(undefined);
  };
  const startFrom = (version: Version): void => {
    setBase(version);
    setTheirs(undefined);
    replaceDraft(version.document);
  };
  const withDocument = (use: (document: JsonObject) => void): void => {
    const document = documentOf(draft);
    if (document instanceof Fault) task.setError(document);
    else use(document);
  };
  const write = (work: () => Promise<void>): void => {
    task.run(async () => {
      try {
        await work();
      } catch (error) {
        if (!hasStatus(error, 412)) throw error;
        if (base) setTheirs(await readDocument(place, base.document.id));
        else task.setError(new Fault('id', `another ${noun} has this id already`));
      }
    });
  };
  const dryRun = ({ document, over }: Proposal, query: Query = WITH_IMPACT): Promise<DryRun> =>
    tryWrite<Preview>(place, document ?? over?.document.id ?? '', query);
  /** Whether the document is still as the write expects. If not, the editor shows the conflict. */
  const isCurrent = async ({ over }: Proposal): Promise<boolean> => {
    const stored = base && (await readDocument(place, base.document.id));
    const isUnchanged = isSame(stored?.document, over?.document);
    if (!isUnchanged) setTheirs(stored);
    return isUnchanged;
  };
  const propose = (document: JsonObject | null, over: Version | null): void => {
    if (base && document && document.id !== base.document.id) {
      task.setError(new Fault('id', `cannot change; create another ${noun} instead`));
      return;
    }
    write(async () => {
      if (!(await isCurrent({ document, over }))) return;
      const run = await dryRun({ document, over });
      const isTaken = !base && run.collections.some(({ created }) => created.length === 0);
      if (isTaken) task.setError(new Fault('id', `another ${noun} has this id already`));
      else setProposal({ document, over, dryRun: run });
    });
  };
  const carryOut = async ({ document, over }: Proposal): Promise<void> => {
    const from = location.hash;
    if (document) {
      const saved = await saveDocument(place, document, over);
      announce(`${base ? 'Saved' : 'Created'} ${saved.document.id}`, saved.warnings);
      if (base) startFrom(saved);
      else if (location.hash === from) go(hrefIn(place, 'edit', { id: saved.document.id }), 'replace');
    } else if (over) {
      await deleteDocument(place, over);
      announce(`Deleted ${over.document.id}`);
      if (location.hash === from) go(hrefIn(place, 'list'), 'replace');
    }
  };

  return {
    base,
    draft,
    generation,
    isUnsaved,
    theirs,
    task,
    setDraft(next) {
      setDraft(next);
      // A fault names a place in the draft as it was sent, which an edit may have moved.
      if (faultsOf(task.error).some((fault) => isEdited(fault, draft, next))) task.setError(undefined);
    },
    replaceDraft,
    showAs(view) {
      if ((view === 'json') === (typeof draft === 'string')) return;
      withDocument((document) => {
        setDraft(view === 'json' ? pretty(document) : document);
        if (task.error instanceof Fault) task.setError(undefined);
      });
    },
    saveOver: (version) => withDocument((document) => propose(document, version)),
    takeTheirs: () => (theirs ? startFrom(theirs) : go(hrefIn(place, 'list'))),
    combineWith: (version) =>
      withDocument((document) => {
        startFrom(version);
        replaceDraft(combine(original, document, version.document));
      }),
    remove: () => propose(null, base),
    proposal,
    dryRun,
    async confirm(confirmed, shown) {
      const goesOn = await isCurrent(confirmed);
      if (goesOn) requireSameImpact(shown, await dryRun(confirmed));
      setProposal(undefined);
      if (goesOn) write(() => carryOut(confirmed));
    },
    withdraw: () => setProposal(undefined),
  };
}
