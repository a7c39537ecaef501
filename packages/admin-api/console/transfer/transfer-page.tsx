import type { VNode } from 'preact';
import { DownloadReview } from '../access/review-csv.js';
import { request } from '../api/http.js';
import { documentCount, useWorkspace } from '../shell/workspace.js';
import { download } from '../ui/download.js';
import { Failure } from '../ui/failure.js';
import { Page } from '../ui/page.js';
import { useTask } from '../ui/use-load.js';
import { counted } from '../words.js';
import { ImportForm } from './import-form.js';

async function downloadExport(): Promise<void> {
  download(await (await request('GET', 'export')).blob(), 'ketone', 'json');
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
          <button class="button" aria-disabled={task.isBusy} onClick={() => task.run(downloadExport)}>
            Download
          </button>
        </div>
        <Failure error={task.error} />
      </section>
      <section class="card toolbar">
        <div>
          <h2>Access review</h2>
          <p class="muted">Who may do what and why, with one row for each permission of each subject.</p>
        </div>
        <DownloadReview />
      </section>
      <ImportForm />
    </Page>
  );
}
