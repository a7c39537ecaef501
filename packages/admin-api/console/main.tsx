import { render } from 'preact';

render(<h1>Ketone</h1>, document.body);
