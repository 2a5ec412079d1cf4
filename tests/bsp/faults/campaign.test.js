import test from 'ava';

import { runCampaign } from '../../support/campaign.js';

test('12 random fault schedules end with no hang, leak, stray write or damaged frame', async (t) => {
  const { completed, failedWithCause, hits } = await runCampaign({ boards: 4, schedules: 3 });

  t.is(completed + failedWithCause, 12);
  t.true(completed > 0 && failedWithCause > 0 && hits > 12);
});
