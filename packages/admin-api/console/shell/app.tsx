import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { FindPage } from '../access/find-page.js';
import { NamePage } from '../access/name-page.js';
import { requestJson } from '../api/http.js';
import type { Caller, Model } from '../api/types.js';
import { EditPage, NewPage } from '../documents/document-pages.js';
import { ListPage } from '../documents/list-page.js';
import { HistoryPage } from '../history/history-page.js';
import { LintPage } from '../lint/lint-page.js';
import { MatrixPage } from '../questions/matrix-page.js';
import { TryPage } from '../questions/try-page.js';
import { DiagramPage } from '../relations/diagram-page.js';
import { TransferPage } from '../transfer/transfer-page.js';
import { Failure, Warnings } from '../ui/failure.js';
import { Empty, Loading, Page } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import { OutageNotice } from './outage-notice.js';
import { href, useRoute, type Route } from './route.js';
import { Brand, Sidebar } from './sidebar.js';
import { UNKNOWN_CALLER, WorkspaceContext, modelsInUse, placeIn } from './workspace.js';

const TOAST_MS = 5000;

export function App(): VNode {
  const route = useRoute();
  const [toast, setToast] = useState<{ message: string }>();
  const [warnings, setWarnings] = useState<readonly string[]>([]);
  const [announced, setAnnounced] = useState(0);
  const load = useLoad(loadWorkspace, [route, announced]);
  const lastModel = useRef<string | undefined>(undefined);
  useEffect(() => {
    const timer = setTimeout(() => setToast(undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);

  const { models = [], caller = UNKNOWN_CALLER } = load.latest ?? {};
  const named = (name: string | null | undefined): Model | undefined => models.find((m) => m.name === name);
  const wanted = route.params.get('model');
  const model = named(wanted) ?? named(lastModel.current) ?? modelsInUse(models, caller)[0];
  if (!model) {
    return (
      <main class="gate">
        <h1>
          <Brand />
        </h1>
        {load.error ? <Failure error={load.error} onRetry={load.reload} /> : <Loading />}
      </main>
    );
  }
  lastModel.current = model.name;

  const announce = (message: string, about: readonly string[] = []): void => {
    setWarnings(about);
    setToast({ message });
    setAnnounced((count) => count + 1);
  };
  return (
    <WorkspaceContext.Provider value={{ models, caller, announce }}>
      <div class="shell">
        <Sidebar route={route} model={model} />
        <main>
          {route.page !== 'history' && <OutageNotice checkOn={[route, announced]} />}
          <Warnings of={warnings} onDismiss={() => setWarnings([])} />
          {((wanted ?? model.name) === model.name && pageFor(route, model)) || <NoSuchPage />}
        </main>
      </div>
      <div class="toast" role="status">
        {toast && <p>{toast.message}</p>}
      </div>
    </WorkspaceContext.Provider>
  );
}

async function loadWorkspace(signal: AbortSignal): Promise<{ models: Model[]; caller: Caller }> {
  const models = await requestJson<Model[]>('GET', 'models', { signal });
  // A guard may admit some routes only. The console then takes the safe side, and asks twice.
  const caller = await requestJson<Caller>('GET', 'caller', { signal }).catch(() => UNKNOWN_CALLER);
  return { models, caller };
}

function pageFor({ page, params }: Route, model: Model): VNode | undefined {
  const place = placeIn(model, params.get('collection'));
  const id = params.get('id') ?? '';
  const key = [model.name, place?.collection.name, id].join('/');
  switch (page) {
    case 'matrix':
      return <MatrixPage key={key} model={model} params={params} />;
    case 'try':
      return <TryPage key={key} model={model} params={params} />;
    case 'diagram': {
      const files = placeIn(model, 'schemas');
      return files && <DiagramPage key={key} files={files} />;
    }
    case 'lint':
      return <LintPage key={key} model={model} params={params} />;
    case 'list':
      return place && <ListPage key={key} place={place} params={params} />;
    case 'edit':
      return place && <EditPage key={key} place={place} id={id} />;
    case 'new':
      return place && <NewPage key={key} place={place} params={params} />;
    case 'history':
      return <HistoryPage params={params} />;
    case 'find':
      return <FindPage search={params.get('search') ?? ''} />;
    case 'subject':
    case 'resource': {
      const name = params.get('name');
      return name ? <NamePage key={`${page} ${name}`} kind={page} name={name} /> : undefined;
    }
    case 'transfer':
      return <TransferPage />;
    default:
      return undefined;
  }
}

function NoSuchPage(): VNode {
  return (
    <Page title="No such page">
      <Empty icon="search" title="This link leads nowhere">
        <p>It may have been cut short, or name a model that this server does not have.</p>
        <a class="button" href={href('matrix')}>
          Go to the access matrix
        </a>
      </Empty>
    </Page>
  );
}
