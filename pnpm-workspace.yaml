packages:
  - packages/*
  - examples/*
  - bench

# Swagger UI depends on the @scarf/scarf tracker, which must never run.
# esbuild ships its binary in a package and needs no install script.
allowBuilds:
  '@scarf/scarf': false
  esbuild: false

# One version of Node's types, so that the workspace resolves one copy of TypeORM.
overrides:
  '@types/node': ^20.19.0
