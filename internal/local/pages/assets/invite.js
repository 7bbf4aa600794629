import { call, form, onSubmit, say, token } from "./api.js";

const filledIn = () => Object.fromEntries([...new FormData(form)].filter(([, value]) => value));

const invite = await call("GET", `/v1/invites/${token}`);
if (invite) {
  const account = document.getElementById("account");
  account.hidden = account.disabled = invite.accountExists;
  form.hidden = false;
  say(`${invite.inviter.username} invited ${invite.email} to join ${invite.orgName} as ${invite.role}.`);

  onSubmit(
    () => call("POST", `/v1/invites/${token}/accept`, filledIn()),
    `You have joined ${invite.orgName}. Sign in as ${invite.email}.`,
  );
} else {
  say("This invite cannot be used.");
}
