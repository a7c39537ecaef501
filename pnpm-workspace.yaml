packages:
  - packages/*
  - examples/*
  - bench

# Swagger UI depends on the @scarf/scarf tracker from 5.18 on, so the packages pin the release before it. Their
# scarfSettings are only a second guard: the tracker overlooks them once npm has recorded the installed tree.
# esbuild ships its binary in a package and needs no install script.
# Prisma's scripts download an engine for migrations, which the tests do not use.
allowBuilds:
  '@prisma/engines': false
  '@scarf/scarf': false
  esbuild: false
  prisma: false

overrides:
  swagger-ui-dist: $swagger-ui-dist
  # One version of Node's types, so that the workspace resolves one copy of TypeORM.
  '@types/node': ^20.19.0

# The scripts replace a node_modules that another version of pnpm made, also where there is no terminal to ask in.
confirmModulesPurge: false
