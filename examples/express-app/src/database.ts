import Database from 'libsql';
import { DataSource, type Repository } from 'typeorm';
import { Post } from './post.js';

const FIRST_POSTS = [
  { title: 'Hello', body: 'Every route of this blog asks Ketone first.', author: 'users:alice' },
  { title: 'Policies live in SQL', body: 'Change one, and the next request obeys.', author: 'users:alice' },
  { title: 'Drafts', body: 'Post with "draft": true, and only you can read it.', author: 'users:peter' },
];

/** The blog's own database, a SQLite file apart from Ketone's. */
export async function openPosts(file: string): Promise<Repository<Post>> {
  const dataSource = new DataSource({
    type: 'better-sqlite3',
    driver: Database,
    database: file,
    entities: [Post],
  });
  await dataSource.initialize();
  const posts = dataSource.getRepository(Post);
  if (!(await dataSource.createQueryRunner().hasTable(posts.metadata.tableName))) {
    // A real app would use migrations.
    await dataSource.synchronize();
    await posts.insert(FIRST_POSTS.map((post) => ({ ...post, draft: false })));
  }
  return posts;
}
