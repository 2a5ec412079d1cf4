// `npm run campaign`: 10,000 random fault schedules. The arguments are a count of boards, and the first one's seed.

import { runCampaign } from '../support/campaign.js';

const [boards = 400, first = 0] = process.argv.slice(2).map(Number);
console.log(await runCampaign({ boards, first }));
