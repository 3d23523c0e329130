// The npm package in Node.js. It shares the cache of sources with the command.
import { createApi } from "../api";
import { compile } from "./compile";
import { NodeHost } from "./node-host";

export const { build, validate, check, diff } = createApi(compile, new NodeHost());
