import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { lazy } from '@ketone/engine/internal/lazy';
import type { RequestHandler } from 'express';
import { express } from './express.js';
import { pageWithoutAssets } from './missing-assets.js';

const swaggerUi = lazy(() => require('swagger-ui-express') as typeof import('swagger-ui-express'));
const swaggerFolder = lazy(() => require('swagger-ui-dist/absolute-path.js') as () => string);

const SWAGGER_OPTIONS = {
  customSiteTitle: 'Ketone API',
  customCss: '.swagger-ui .topbar { display: none }',
  swaggerUrl: '../openapi.json',
  // The validator is a service on another host.
  swaggerOptions: { validatorUrl: null, docExpansion: 'none' },
};

/** The package has other files too, among them a demo page that loads from another host. */
const SWAGGER_FILES =
  /^\/(swagger-ui(\.css|-bundle\.js|-standalone-preset\.js|-init\.js)|favicon-\d+x\d+\.png)?$/;

const SWAGGER_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

export function docsPage(): RequestHandler {
  if (!hasAssets()) return pageWithoutAssets('The API docs page');
  const router = express().Router();
  router.use((req, res, next) => {
    if (!SWAGGER_FILES.test(req.path)) {
      next('router');
      return;
    }
    res.set({ 'Content-Security-Policy': SWAGGER_POLICY, 'X-Frame-Options': 'DENY' });
    next();
  });
  router.get('/', swaggerUi().setup(undefined, SWAGGER_OPTIONS));
  router.use(swaggerUi().serveFiles(undefined, SWAGGER_OPTIONS));
  return router;
}

function hasAssets(): boolean {
  try {
    const getFolder = swaggerFolder();
    return existsSync(join(getFolder(), 'swagger-ui-bundle.js'));
  } catch {
    // Swagger UI reads __dirname, which a bundle in ES module format does not have.
    return false;
  }
}
