const ID_COLUMNS = {
  mysql: 'id INT UNSIGNED AUTO_INCREMENT PRIMARY KEY',
  postgres: 'id SERIAL PRIMARY KEY',
};

/** Gives a database Keto's one table. A row is `[flavor/collection, document, key]`, and may hold raw JSON. */
export async function createKetoTable({ kind, sql }, rows) {
  await sql(
    `CREATE TABLE rego_data (${ID_COLUMNS[kind]}, collection VARCHAR(64) NOT NULL, pkey VARCHAR(64) NOT NULL,
      document JSON, UNIQUE (collection, pkey)) ${kind === 'mysql' ? 'CHARACTER SET utf8mb4' : ''}`,
  );
  const run = (statement, values) => {
    let count = 0;
    return sql(kind === 'mysql' ? statement : statement.replaceAll('?', () => `$${++count}`), values);
  };
  const table = {
    add: (added) =>
      run(
        `INSERT INTO rego_data (collection, pkey, document) VALUES ${added.map(() => '(?, ?, ?)').join()}`,
        added.flatMap(([place, document, key = document.id]) => [
          `/store/ory/${place}`,
          key,
          typeof document === 'string' ? document : JSON.stringify(document),
        ]),
      ),
    update: (document) =>
      run('UPDATE rego_data SET document = ? WHERE pkey = ?', [JSON.stringify(document), document.id]),
    delete: (key) => run('DELETE FROM rego_data WHERE pkey = ?', [key]),
    rows: () => sql('SELECT * FROM rego_data ORDER BY id'),
  };
  await table.add(rows);
  return table;
}

/** The DSN as a Keto config has it: in Go's form for MySQL, with Keto's usual parameters. */
export function ketoDsn({ kind, dsn }, { credentials, withPort = true } = {}) {
  const { username, password, hostname, port, pathname } = new URL(dsn);
  const user = credentials ?? (password === '' ? username : `${username}:${decodeURIComponent(password)}`);
  if (kind === 'postgres') return `${dsn}${dsn.includes('?') ? '&' : '?sslmode=disable&'}max_conns=20`;
  const address = withPort ? `${hostname}:${port || 3306}` : hostname;
  return `mysql://${user}@tcp(${address})${pathname}?parseTime=true&multiStatements=true`;
}
