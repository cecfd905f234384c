"""The figures that Yin, Potyka and Toni report, to stand beside ours. Nothing computes with them.

They are means over 100 frameworks, timed on the authors' machine. There are none for DF-QuAD on
cyclic frameworks.
"""

#: Validity, L1, L2 and seconds by semantics, shape and method: the paper's three tables.
ABLATION = {
    ("qe", "tree", "BL"): (1.00, 16.52, 1.65, 1.52),
    ("qe", "tree", "BL+pri"): (1.00, 4.04, 0.49, 1.16),
    ("qe", "tree", "BL+pol"): (1.00, 22.03, 2.05, 0.02),
    ("qe", "tree", "CE-QArg"): (1.00, 4.33, 0.50, 0.01),
    ("qe", "cyclic", "BL"): (0.78, 17.75, 1.87, 79.57),
    ("qe", "cyclic", "BL+pri"): (0.93, 0.51, 0.30, 32.30),
    ("qe", "cyclic", "BL+pol"): (1.00, 1.42, 0.46, 1.58),
    ("qe", "cyclic", "CE-QArg"): (1.00, 0.54, 0.30, 0.80),
    ("reb", "tree", "BL"): (0.99, 13.89, 1.45, 2.34),
    ("reb", "tree", "BL+pri"): (1.00, 3.02, 0.39, 0.94),
    ("reb", "tree", "BL+pol"): (1.00, 22.32, 2.08, 0.02),
    ("reb", "tree", "CE-QArg"): (1.00, 3.46, 0.40, 0.01),
    ("reb", "cyclic", "BL"): (0.77, 18.35, 1.93, 77.59),
    ("reb", "cyclic", "BL+pri"): (0.93, 0.44, 0.27, 28.77),
    ("reb", "cyclic", "BL+pol"): (1.00, 1.50, 0.48, 1.61),
    ("reb", "cyclic", "CE-QArg"): (1.00, 0.47, 0.27, 0.69),
    ("dfquad", "tree", "BL"): (1.00, 15.86, 1.66, 1.70),
    ("dfquad", "tree", "BL+pri"): (1.00, 6.89, 0.85, 2.67),
    ("dfquad", "tree", "BL+pol"): (1.00, 25.81, 2.43, 0.02),
    ("dfquad", "tree", "CE-QArg"): (1.00, 9.47, 1.02, 0.02),
}

#: Seconds by semantics and width, for depths 1 to 8; with no width, for cyclic frameworks of 100
#: to 1,000 arguments. The paper plots them, and the authors' repository gives the numbers.
SECONDS: dict[tuple[str, int | None], tuple[float, ...]] = {
    ("qe", 2): (0.00225, 0.00282, 0.00333, 0.00374, 0.00488, 0.00669, 0.0187, 0.0279),
    ("qe", 3): (0.00193, 0.00499, 0.00579, 0.00842, 0.0164, 0.0443, 0.19, 0.914),
    ("qe", 4): (0.00222, 0.00553, 0.00723, 0.0128, 0.0493, 0.316, 2.76, 36.0),
    ("qe", None): (0.807, 2.23, 3.97, 5.17, 4.33, 14.6, 5.58, 8.75, 15.6, 9.99),
    ("reb", 2): (0.00195, 0.00415, 0.00493, 0.00544, 0.00661, 0.0105, 0.0169, 0.0305),
    ("reb", 3): (0.00203, 0.00416, 0.00509, 0.00831, 0.016, 0.0435, 0.173, 1.06),
    ("reb", 4): (0.00275, 0.00435, 0.00568, 0.0121, 0.0378, 0.235, 2.5, 35.2),
    ("reb", None): (0.696, 2.1, 2.58, 3.7, 3.44, 9.29, 5.05, 6.14, 9.27, 6.08),
    ("dfquad", 2): (0.00464, 0.00744, 0.00801, 0.00933, 0.0136, 0.0188, 0.0266, 0.0491),
    ("dfquad", 3): (0.00272, 0.00732, 0.00819, 0.0131, 0.0215, 0.0565, 0.225, 1.06),
    ("dfquad", 4): (0.00134, 0.00671, 0.00856, 0.0163, 0.0456, 0.254, 2.42, 36.2),
}
