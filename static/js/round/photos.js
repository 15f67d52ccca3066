// The photos of the entry in hand. They are shrunk on the phone, to spare its storage and its weak signal.
const photoTray = (() => {
  const limits = round.photos;
  const list = byId("photos");
  let photos = [];
  let reading = Promise.resolve();

  async function shrunk(file) {
    const image = new Image();
    image.src = URL.createObjectURL(file);
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    const scale = Math.min(limits.longest_side_px / Math.max(image.naturalWidth, image.naturalHeight), 1);
    const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) => Math.ceil(side * scale));
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "white", imageSmoothingQuality: "high" });
    pen.fillRect(0, 0, width, height);
    pen.drawImage(image, 0, 0, width, height);
    return new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.8));
  }

  // Returns why the file was left out, if it was.
  async function take(file) {
    if (photos.length >= limits.most) return limits.too_many;
    if (file.size > limits.largest_bytes) return filled(limits.too_large, file);
    const blob = await shrunk(file).catch(() => null);
    if (!blob) return filled(limits.no_picture, file);
    show([...photos, { name: file.name, blob }]);
  }

  // Resolves to the reasons for which files were left out.
  function add(files) {
    reading = reading.then(async () => {
      const faults = new Set();
      for (const file of files) faults.add(await take(file));
      return [...faults].filter(Boolean);
    });
    return reading;
  }

  function show(chosen) {
    photos = chosen;
    list.replaceChildren(...photos.map(thumbnail));
  }

  function thumbnail(photo) {
    const item = copyOf("photo");
    const src = URL.createObjectURL(photo.blob);
    Object.assign(item.querySelector("img"), { src, onload: () => URL.revokeObjectURL(src) });
    item.querySelector("button").onclick = () => show(photos.filter((other) => other !== photo));
    return item;
  }

  return { add, show, chosen: () => reading.then(() => photos) };
})();
