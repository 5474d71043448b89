// Starts flm-lsp, and starts it again whenever something that it reads only once has changed.
const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;
// Restarts wait for each other, so that there is never a second server.
let pending = Promise.resolve();

async function stop() {
  // Stopping fails if the server has ended already, which is as good.
  await client?.dispose().catch(() => {});
  client = undefined;
}

async function start() {
  const settings = workspace.getConfiguration("flm");
  const command = settings.get("server.path") || "flm-lsp";
  // By default the server starts in the workspace, where Windows would look for the command first.
  const server = { command, args: ["--stdio"], options: { cwd: __dirname } };
  client = new LanguageClient("flm", "flm", server, {
    documentSelector: [{ scheme: "file", language: "lex" }, { scheme: "file", language: "yacc" }],
    initializationOptions: { checkOnSave: settings.get("checkOnSave"), trusted: workspace.isTrusted },
    synchronize: { configurationSection: "flm" },
  });
  try {
    await client.start();
  } catch (error) {
    window.showErrorMessage(`Cannot start ${command}: ${error.message ?? error}. Install flm-lsp, or set flm.server.path.`);
  }
}

function restart() {
  return (pending = pending.then(stop).then(start));
}

exports.activate = (context) => {
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("flm.server.path") && restart()),
  );
  return restart();
};

exports.deactivate = () => pending.then(stop);
