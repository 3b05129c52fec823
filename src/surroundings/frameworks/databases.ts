import type { Framework } from "../framework.js";

export default {
  name: "database",
  dependencies: ["typeorm", "@mikro-orm/core", "sequelize{,-cli}", "knex", "umzug"],
  configFiles: ["ormconfig.*", ".sequelizerc"],
  files: [
    { what: "migration, entity or subscriber", globs: ["**/{migration,migrations}/**", "**/*.{entity,subscriber}"] },
  ],
  isWiredByImports: true,
  filesWithoutSetup: [
    {
      what: "migration or seed",
      globs: ["**/{migrations,migration,migrate,seeds,seeders}/**"],
      exports: ["default", "up", "down", "seed"],
    },
  ],
} satisfies Framework;
