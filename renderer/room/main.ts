/** The script of room.html. */

// Before React's renderer, which then loads while the main process answers.
import { openingAnswers } from './opening';
import { mount } from '../shared/mount';
import RoomWindow from './window';

void mount(openingAnswers.then(() => RoomWindow));
