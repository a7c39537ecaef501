import mysql from 'mysql2';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { onTestFinished } from 'vitest';

/** An app's own DataSource on a test database, which lasts until the test ends. */
export async function hostDataSource({ kind, options }, more, context = { onTestFinished }) {
  const driver = kind === 'mysql' ? { driver: mysql, connectorPackage: 'mysql2' } : { driver: pg };
  const dataSource = await new DataSource({ ...options, ...driver, ...more }).initialize();
  context.onTestFinished(() => dataSource.isInitialized && dataSource.destroy());
  return dataSource;
}
