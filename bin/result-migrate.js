#!/usr/bin/env node
import { main } from "../dist/src/cli/main.js";

// Exits outright, so that nothing a project's Prettier plugin has left open can hold the process.
process.exit(await main(process.argv.slice(2)));
