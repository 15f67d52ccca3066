// On every page of a member: sends what is waiting, and says so if something stays.
const signedIn = (() => {
  const notice = document.getElementById("outbox-reminder");
  const member = Number(notice.dataset.member);
  const entriesUrl = notice.dataset.entries;

  async function remind() {
    notice.hidden = !(await outbox.all()).some((entry) => entry.member === member && entry.status !== "sent");
  }

  outbox.onChange(remind);
  remind();
  if (!document.getElementById("round")) {
    outbox.send(entriesUrl);
    addEventListener("online", () => outbox.send(entriesUrl));
  }
  document.addEventListener("submit", ({ target }) => {
    if (target.getAttribute("action") === notice.dataset.signOut) savedRounds.forget();
  });
  return { member, entriesUrl, ownsSavedRounds: savedRounds.handTo(member).catch(() => {}) };
})();
