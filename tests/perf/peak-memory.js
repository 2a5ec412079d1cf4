// For `node --import`: tells how the process has ended, and the most memory that it has had, in KiB.

process.on('exit', (status) =>
  console.error(`status ${status}, peak ${process.resourceUsage().maxRSS}`),
);
