# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's side in the guest."""
