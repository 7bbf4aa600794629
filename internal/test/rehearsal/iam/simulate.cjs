// @ts-check
// Reads one question a line on standard input, and writes iam-simulate's verdict on each.
const { createInterface } = require("node:readline");
const { runSimulation } = require("@cloud-copilot/iam-simulate");

/**
 * @typedef {object} Question
 * @property {string} role
 * @property {string} account
 * @property {string} action
 * @property {string} resource
 * @property {Record<string, string>} context
 * @property {object[] | null} policies
 */

/**
 * @param {Question} question
 * @returns {Promise<string>}
 */
async function judge({ role, account, action, resource, context, policies }) {
  const outcome = await runSimulation(
    {
      request: { principal: role, action, resource: { resource, accountId: account }, contextVariables: context },
      identityPolicies: (policies ?? []).map((policy, i) => ({ name: `policy${i}`, policy })),
      serviceControlPolicies: [],
      resourceControlPolicies: [],
    },
    {},
  );
  return outcome.resultType === "error" ? JSON.stringify(outcome.errors) : outcome.overallResult;
}

async function main() {
  for await (const line of createInterface({ input: process.stdin })) {
    console.log(await judge(JSON.parse(line)));
  }
}

main();
