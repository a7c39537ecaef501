import { fileURLToPath } from 'node:url';
import express, { type Express } from 'express';
import { access } from './access.js';
import { replyWithError } from './errors.js';
import { accounts } from './routes/accounts.js';
import { documents } from './routes/documents.js';
import { orgs } from './routes/orgs.js';
import { demoSignIn } from './sign-in.js';

export const app: Express = express();
app.use((_req, res, next) => {
  res.set('Content-Security-Policy', "default-src 'self'; img-src data:; frame-ancestors 'none'");
  next();
});
app.use(express.static(fileURLToPath(new URL('../public', import.meta.url))));
app.use('/api', express.json(), demoSignIn, access, accounts, orgs, documents);
app.use(replyWithError);
