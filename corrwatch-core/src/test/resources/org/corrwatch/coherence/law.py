"""Writes law.csv with mpmath at 60 digits: python3 law.py > law.csv"""

import mpmath as mp

mp.mp.dps = 60
print("n,p,k,oneMinusV,logP0,logY")
for n, p, k in [(4, 3, 1), (10, 100, 1), (11, 100, 3), (12, 10**6, 1), (61, 10**6, 50), (10000, 2000, 2)]:
    for complement in ["1e-30", "1e-17", "1e-9", "0.001", "0.07", "0.5", "0.64", "0.95", "0.999999"]:
        c = mp.mpf(complement)
        tail = mp.betainc(mp.mpf(n - 2) / 2, 0.5, 0, c * (2 - c), regularized=True)
        y = p * mp.binomial(p - 1, k) * tail**k / (2 if k == 1 else 1)
        print(n, p, k, complement, mp.nstr(mp.log(tail), 17), mp.nstr(mp.log(y), 17), sep=",")
