// The real app, with the dialogs that come before any window answered from a list: Playwright
// arrives too late for those. It prints what it is shown, and quits when the machine room is open.
import { app, dialog, Menu } from 'electron';

const { answers, flatOut } = JSON.parse(process.env.NIGHTSHIFT_ANSWERS);
const report = (seen) => console.log(`SEEN ${JSON.stringify(seen)}`);

dialog.showOpenDialog = async () => ({ filePaths: [answers.shift()] });
dialog.showMessageBox = async ({ message, detail, buttons = [] }) => {
  report({ message, detail, buttons });
  if (buttons.length === 0) app.quit();
  return { response: buttons.indexOf(answers.shift()) };
};
app.once('browser-window-created', (_event, window) =>
  window.webContents.once('did-finish-load', () => {
    report('the machine room');
    if (flatOut) Menu.getApplicationMenu().getMenuItemById('flat-out').click();
    else app.quit();
  }),
);

await import('../../../out/main/index.cjs');
