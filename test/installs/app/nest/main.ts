// The controller and its guard are taken from docs/nestjs.md.
import { bearerToken, createAdminRouter, openStore } from '@ketone/admin-api';
import { permissions } from '@ketone/middleware';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { PostsController } from './posts.controller.js';

@Module({ controllers: [PostsController] })
class AppModule {}

const store = await openStore({ dsn: 'memory' });
const app = await NestFactory.create(AppModule, { logger: false });
app.use(permissions({ engine: store.engine, failWithError: process.argv[2] === 'failWithError' }));
app.use('/engines', createAdminRouter({ store, guard: bearerToken('secret') }));
app.useGlobalGuards({
  canActivate(context) {
    const req = context.switchToHttp().getRequest();
    req.user = { id: req.get('x-user') };
    return true;
  },
});
await app.listen(0, '127.0.0.1');
console.log(await app.getUrl());
