export async function buildBrowser() {}
