import type { Decision } from '@ketone/engine';
import { isObject } from '@ketone/engine/internal/input';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import type { RequestHandler } from 'express';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Store } from '../../store/store.js';
import { documentCounts } from '../document-counts.js';

export interface Metrics {
  readonly onDecision: (decision: Decision) => void;
  readonly timeRequests: RequestHandler;
  readonly report: RequestHandler;
}

const SECONDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** Every label has a fixed set of values. None comes from a request's text. */
export function createMetrics(store: Store): Metrics {
  const registry = new Registry();
  const decisions = new Counter({
    name: 'ketone_decisions_total',
    help: 'Answers of the /allowed routes.',
    labelNames: ['model', 'result'],
    registers: [registry],
  });
  for (const model of MODEL_NAMES) {
    for (const result of ['allowed', 'denied']) decisions.inc({ model, result }, 0);
  }
  const durations = new Histogram({
    name: 'ketone_http_request_duration_seconds',
    help: 'How long requests took.',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
    registers: [registry],
  });
  watchStore(store, registry);

  return {
    onDecision: ({ model, allowed }) => decisions.inc({ model, result: allowed ? 'allowed' : 'denied' }),
    timeRequests(req, res, next) {
      const stop = durations.startTimer();
      res.once('finish', () => {
        const matched: unknown = req.route;
        const route = isObject(matched) ? req.baseUrl + String(matched.path) : 'other';
        stop({ method: req.method, route, status: res.statusCode });
      });
      next();
    },
    report(_req, res, next) {
      registry.metrics().then((text) => res.set('Content-Type', registry.contentType).end(text), next);
    },
  };
}

function watchStore(store: Store, registry: Registry): void {
  const gauge = (
    name: string,
    help: string,
    collect: (self: Gauge) => void,
    labelNames: string[] = [],
  ): void => {
    const self: Gauge = new Gauge({
      name,
      help,
      labelNames,
      registers: [registry],
      collect: () => collect(self),
    });
  };
  gauge('ketone_revision', 'The last change that this instance has applied.', (self) =>
    self.set(store.status.revision),
  );
  gauge('ketone_sync_age_seconds', 'How long ago this instance was last known to be current.', (self) =>
    self.set(store.status.syncAgeMs / 1000),
  );
  gauge('ketone_unreadable_models', 'Models with documents that this instance cannot read.', (self) =>
    self.set(Object.keys(store.status.unreadable ?? {}).length),
  );
  const countDocuments = (self: Gauge): void => {
    for (const { count, ...labels } of documentCounts(store.engine)) self.set(labels, count);
  };
  gauge('ketone_documents', 'Stored documents.', countDocuments, ['model', 'collection']);
}
