import { render } from 'preact';
import { App } from './shell/app.js';
import { TokenDialog } from './shell/token-dialog.js';

render(
  <>
    <TokenDialog />
    <App />
  </>,
  document.body.appendChild(document.createElement('div')),
);
