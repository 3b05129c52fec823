import type { Framework } from "./framework.js";
import adonis from "./frameworks/adonis.js";
import angular from "./frameworks/angular.js";
import astro from "./frameworks/astro.js";
import awsLambda from "./frameworks/aws-lambda.js";
import azureFunctions from "./frameworks/azure-functions.js";
import babelMacros from "./frameworks/babel-macros.js";
import cloudflarePages from "./frameworks/cloudflare-pages.js";
import cloudflareWorkers from "./frameworks/cloudflare-workers.js";
import convex from "./frameworks/convex.js";
import cypress from "./frameworks/cypress.js";
import databases from "./frameworks/databases.js";
import docusaurus from "./frameworks/docusaurus.js";
import egg from "./frameworks/egg.js";
import eleventy from "./frameworks/eleventy.js";
import ember from "./frameworks/ember.js";
import emberConcurrency from "./frameworks/ember-concurrency.js";
import expoRouter from "./frameworks/expo-router.js";
import fastify from "./frameworks/fastify.js";
import firebase from "./frameworks/firebase.js";
import fresh from "./frameworks/fresh.js";
import gatsby from "./frameworks/gatsby.js";
import gpu from "./frameworks/gpu.js";
import inlineWorkers from "./frameworks/inline-workers.js";
import inversify from "./frameworks/inversify.js";
import jest from "./frameworks/jest.js";
import lingui from "./frameworks/lingui.js";
import medusa from "./frameworks/medusa.js";
import moleculer from "./frameworks/moleculer.js";
import mongodb from "./frameworks/mongodb.js";
import nest from "./frameworks/nest.js";
import netlify from "./frameworks/netlify.js";
import next from "./frameworks/next.js";
import nitro from "./frameworks/nitro.js";
import node from "./frameworks/node.js";
import nuxt from "./frameworks/nuxt.js";
import oclif from "./frameworks/oclif.js";
import openapiRouters from "./frameworks/openapi-routers.js";
import playwright from "./frameworks/playwright.js";
import puppeteer from "./frameworks/puppeteer.js";
import qwik from "./frameworks/qwik.js";
import react from "./frameworks/react.js";
import reactRouter from "./frameworks/react-router.js";
import redwood from "./frameworks/redwood.js";
import rewire from "./frameworks/rewire.js";
import sails from "./frameworks/sails.js";
import sapphire from "./frameworks/sapphire.js";
import serializeJavascript from "./frameworks/serialize-javascript.js";
import solid from "./frameworks/solid.js";
import solidStart from "./frameworks/solid-start.js";
import stackReaders from "./frameworks/stack-readers.js";
import storybook from "./frameworks/storybook.js";
import strapi from "./frameworks/strapi.js";
import supabase from "./frameworks/supabase.js";
import svelte from "./frameworks/svelte.js";
import sveltekit from "./frameworks/sveltekit.js";
import tanstackStart from "./frameworks/tanstack-start.js";
import testcafe from "./frameworks/testcafe.js";
import toolConfigs from "./frameworks/tool-configs.js";
import tsyringe from "./frameworks/tsyringe.js";
import unctx from "./frameworks/unctx.js";
import unpluginAutoImport from "./frameworks/unplugin-auto-import.js";
import useworker from "./frameworks/useworker.js";
import vercel from "./frameworks/vercel.js";
import vike from "./frameworks/vike.js";
import vitepress from "./frameworks/vitepress.js";
import vitest from "./frameworks/vitest.js";
import vue from "./frameworks/vue.js";
import vueuse from "./frameworks/vueuse.js";
import webExtensions from "./frameworks/web-extensions.js";
import webStreams from "./frameworks/web-streams.js";
import webdriver from "./frameworks/webdriver.js";
import workerpool from "./frameworks/workerpool.js";
import workflow from "./frameworks/workflow.js";
import worklets from "./frameworks/worklets.js";

/** Where several explain why a site is kept, the first one is named. */
export const FRAMEWORKS: readonly Framework[] = [
  next,
  reactRouter,
  sveltekit,
  nuxt,
  nitro,
  unpluginAutoImport,
  astro,
  angular,
  nest,
  tsyringe,
  inversify,
  gatsby,
  expoRouter,
  solidStart,
  qwik,
  tanstackStart,
  vike,
  fresh,
  redwood,
  ember,
  docusaurus,
  vitepress,
  eleventy,
  fastify,
  openapiRouters,
  strapi,
  sails,
  egg,
  adonis,
  medusa,
  moleculer,
  oclif,
  sapphire,
  awsLambda,
  cloudflareWorkers,
  cloudflarePages,
  vercel,
  netlify,
  firebase,
  azureFunctions,
  supabase,
  convex,
  toolConfigs,
  storybook,
  databases,
  react,
  workflow,
  playwright,
  puppeteer,
  webdriver,
  worklets,
  vueuse,
  useworker,
  jest,
  vitest,
  node,
  rewire,
  webStreams,
  cypress,
  testcafe,
  webExtensions,
  workerpool,
  inlineWorkers,
  serializeJavascript,
  gpu,
  mongodb,
  svelte,
  vue,
  unctx,
  emberConcurrency,
  solid,
  babelMacros,
  lingui,
  stackReaders,
];

type ListField = {
  [K in keyof Framework]-?: NonNullable<Framework[K]> extends readonly string[] ? K : never;
}[keyof Framework];

/** What all frameworks list in a field, for names that mean the same wherever they stand. */
export function listedAs(field: ListField): ReadonlySet<string> {
  return new Set(FRAMEWORKS.flatMap((framework) => framework[field] ?? []));
}
