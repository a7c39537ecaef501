// An app with a store, the admin API and the health routes. Takes the store's options as JSON, and prints its URL.
import express from 'express';
import { createAdminRouter, createHealthRouter, openStore } from '../../../dist/index.js';

process.stdin.on('end', () => process.exit()).resume();

const store = await openStore(JSON.parse(process.argv[2]));
const events = { change: 0, reload: 0, 'sync-error': 0 };
for (const name of Object.keys(events)) store.on(name, () => events[name]++);

const app = express();
app.use('/engines', createAdminRouter({ store, guard: false }));
app.use(createHealthRouter({ store }));
app.get('/events', (req, res) => res.json(events));
const server = app.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
// A test that is slow to send its next request must not find the connection closing.
server.keepAliveTimeout = 0;
