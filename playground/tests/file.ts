// The page is one file, which works anywhere.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test } from "node:test";
import { FILE } from "./browser";
import { reading } from "./support";

test("the build is one file of at most 4 MB", () => {
  assert.deepEqual(readdirSync("dist"), ["index.html"]);
  assert.ok(statSync(FILE).size <= 4e6);
});

reading(
  "it opens on the renaming from a file, offline",
  async (reader) => {
    await reader.open();
    assert.equal(await reader.text("#entry h2"), "Renaming");
    assert.equal(await reader.headline(), "The task holds");
    assert.equal(await reader.count("#canvas .vertex"), 99);
  },
  { offline: true },
);

reading("a static host is asked for the page and nothing else", async (reader, page) => {
  const asked: unknown[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "text/html").end(readFileSync(FILE));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/a/course/`);
    await reader.settle();
    assert.equal(await reader.headline(), "The task holds");
    assert.match(await reader.copy("#share"), /\/a\/course\/#1\./);
    assert.deepEqual(asked, ["/a/course/"]);
  } finally {
    server.close().closeAllConnections();
  }
});
