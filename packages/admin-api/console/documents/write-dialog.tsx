import type { VNode } from 'preact';
import type { Place } from '../api/documents.js';
import { ImpactDialog } from '../impact/impact-dialog.js';
import { Diff } from '../ui/diff.js';
import { Warnings } from '../ui/failure.js';
import type { EditorState } from './use-editor.js';

/** Shows the impact of an editor's save or delete, before it is written. */
export function WriteDialog({ place, editor }: { place: Place; editor: EditorState }): VNode | null {
  const { proposal } = editor;
  if (!proposal) return null;
  const { document, over } = proposal;
  const verb = document ? (over ? 'Save' : 'Create') : 'Delete';
  return (
    <ImpactDialog
      title={`${verb} this ${place.collection.noun}?`}
      verb={verb}
      isDestructive={!document}
      first={proposal.dryRun}
      preview={(_signal, query) => editor.dryRun(proposal, query)}
      apply={(run) => editor.confirm(proposal, run)}
      onClose={editor.withdraw}
    >
      {({ warnings }) => (
        <>
          {document && over && <Diff before={over.document} after={document} />}
          {!document && (
            <p>
              <code>{over?.document.id}</code> stops applying at once. The history can put it back.
            </p>
          )}
          <Warnings of={warnings.map((text) => text.replace(/^body:\d+: /, ''))} />
        </>
      )}
    </ImpactDialog>
  );
}
