export type { AdminRouterOptions } from './http/admin-options.js';
export { createAdminRouter } from './http/admin-router.js';
export { bearerToken } from './http/guard.js';
export { createHealthRouter } from './http/health-router.js';
export type { SharingRouterOptions } from './http/sharing/options.js';
export { createSharingRouter } from './http/sharing/router.js';
export { whereAllowed } from './orm/typeorm/where-allowed.js';
export type { StoreEvents } from './store/events.js';
export type { Change, ChangeQuery, Retention } from './store/history.js';
export type { ChangeCounts, HistoryEntry, HistoryQuery } from './store/history-entry.js';
export { openStore, type StoreOptions } from './store/open-store.js';
export type { RemoveSubjectOptions, RemoveSubjectReport } from './store/remove-subject.js';
export type { RestoreOptions, RevertReport, UndoOptions } from './store/revert/types.js';
export type {
  ImportOptions,
  ImportReport,
  Store,
  StoreCollection,
  StoreModels,
  StoreStatus,
  StoreTransaction,
  TransactionOptions,
  WriteOptions,
} from './store/store.js';
export type { DocumentsOf, ExportDocument, ImportDocument } from './store/transfer/format.js';
export type { CollectionReport, ImportMode } from './store/transfer/import-plan.js';
