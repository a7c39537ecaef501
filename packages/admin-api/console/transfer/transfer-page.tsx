import type { VNode } from 'preact';
import { request } from '../api/http.js';
import { documentCount, useWorkspace } from '../shell/workspace.js';
import { Failure } from '../ui/failure.js';
import { Page } from '../ui/page.js';
import { useTask } from '../ui/use-load.js';
import { counted } from '../words.js';
import { ImportForm } from './import-form.js';

/** How long the download's URL stays valid, since a browser reads it some time after the click. */
const DOWNLOAD_MS = 60_000;

/** A plain link could not carry the token. */
async function download(): Promise<void> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await request('GET', 'export')).blob());
  link.download = `ketone-${new Date().toISOString().slice(0, 10)}.json`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
}

export function TransferPage(): VNode {
  const total = useWorkspace().models.reduce((sum, model) => sum + documentCount(model), 0);
  const task = useTask();
  return (
    <Page title="Export and import" lead="Keep a copy of every model, or bring one from another server.">
      <section class="card stack">
        <div class="toolbar">
          <div>
            <h2>Export</h2>
            <p class="muted">One JSON file with {counted(total, 'document')}. The history is not in it.</p>
          </div>
          <button class="button" aria-disabled={task.isBusy} onClick={() => task.run(download)}>
            Download
          </button>
        </div>
        <Failure error={task.error} />
      </section>
      <ImportForm />
    </Page>
  );
}
