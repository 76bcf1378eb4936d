#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""viewer.py PICTURE: shows a picture with pygame, until it is stopped."""

import sys

import pygame

pygame.display.init()
screen = pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
pygame.mouse.set_visible(False)
picture = pygame.image.load(sys.argv[1])
clock = pygame.time.Clock()

while not pygame.event.get(pygame.QUIT):
    screen.blit(picture, (0, 0))
    pygame.display.flip()
    clock.tick(10)
