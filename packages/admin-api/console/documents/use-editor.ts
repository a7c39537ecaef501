import { useState } from 'preact/hooks';
import { deleteDocument, readDocument, saveDocument, type Place, type Version } from '../api/documents.js';
import { faultsOf, hasStatus } from '../api/http.js';
import { Fault, isSame, pretty, type JsonObject } from '../json.js';
import { go, hrefIn, useLeaveWarning } from '../shell/route.js';
import { useWorkspace } from '../shell/workspace.js';
import { useTask, type Task } from '../ui/use-load.js';
import { combine } from './combine.js';
import { blankDocument, documentOf, isEdited, type Draft } from './draft.js';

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
  const save = (document: JsonObject, over: Version | null): void => {
    if (base && document.id !== base.document.id) {
      task.setError(new Fault('id', `cannot change; create another ${noun} instead`));
      return;
    }
    const from = location.hash;
    write(async () => {
      const saved = await saveDocument(place, document, over);
      announce(`${base ? 'Saved' : 'Created'} ${saved.document.id}`, saved.warnings);
      if (base) startFrom(saved);
      else if (location.hash === from) go(hrefIn(place, 'edit', { id: saved.document.id }), 'replace');
    });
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
    saveOver: (version) => withDocument((document) => save(document, version)),
    takeTheirs: () => (theirs ? startFrom(theirs) : go(hrefIn(place, 'list'))),
    combineWith: (version) =>
      withDocument((document) => {
        startFrom(version);
        replaceDraft(combine(original, document, version.document));
      }),
    remove() {
      if (!base) return;
      const from = location.hash;
      write(async () => {
        await deleteDocument(place, base);
        announce(`Deleted ${base.document.id}`);
        if (location.hash === from) go(hrefIn(place, 'list'), 'replace');
      });
    },
  };
}
