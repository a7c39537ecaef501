import express, { type Router } from 'express';
import swaggerUi from 'swagger-ui-express';
import { consoleRouter } from './console-page.js';
import { describeApi } from './openapi/description.js';
import { send } from './replies.js';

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

/** What holds no data and loads without the guard. */
export function pagesRouter(): Router {
  const router = express.Router({ caseSensitive: true, strict: true });
  router.get('/openapi.json', (req, res) => send(res, { body: describeApi(req.baseUrl) }));
  router.get('/docs', (_req, res) => res.redirect('docs/'));
  router.use('/docs', docsRouter());
  router.get('/console', (_req, res) => res.redirect('console/'));
  router.use('/console', consoleRouter());
  return router;
}

function docsRouter(): Router {
  const router = express.Router();
  router.use((req, res, next) => {
    if (!SWAGGER_FILES.test(req.path)) {
      next('router');
      return;
    }
    res.set({ 'Content-Security-Policy': SWAGGER_POLICY, 'X-Frame-Options': 'DENY' });
    next();
  });
  router.get('/', swaggerUi.setup(undefined, SWAGGER_OPTIONS));
  router.use(swaggerUi.serveFiles(undefined, SWAGGER_OPTIONS));
  return router;
}
