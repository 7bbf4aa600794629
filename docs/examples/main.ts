// Runs every example against signoff serve, under new names each time.
import { ok } from "./client.js";
import { conventions, sessions } from "./conventions.js";
import { liveBoard } from "./live.js";
import { signOff, signUp } from "./story.js";

const run = Date.now().toString(36);
const org = `acme-${run}`;

const ann = await signUp(`ann-${run}`);
await ok(ann.POST("/v1/orgs", { body: { name: "Acme", slug: org } }));
await signOff(ann, org, `bob-${run}`);
await conventions(ann, org);
await liveBoard(ann, org);
await sessions(`ann-${run}`);
console.log(`The project BRAND of ${org} is signed off.`);
